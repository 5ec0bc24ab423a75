// An entry is called unneeded only if this run could have made its finding.
import { describe, expect, test } from 'vitest';
import { renderBaseline } from '../../../src/findings/baseline/format.ts';
import { combineReviews } from '../../../src/reporter/report/baselines.ts';
import { mergeReports } from '../../../src/reporter/report/merge.ts';
import { baselinesOn, reportOn, runSamples } from '../../support/whole-run.js';

const STUB = '{ const load = vi.fn(() => 1); made.push(load); }';
const kit = (code) => `module.exports = (vi, made = []) => { ${code} return made[0]; };`;
const project = (body) => ({
  'kit.js': kit(STUB),
  'a.test.js': `test('a', () => { const find = vi.fn(() => 1); const load = require('./kit.js')(vi); ${body} });`,
});
const [UNUSED, USED] = [project(''), project('find(); load();')];

/** Runs `files` with the baseline of `UNUSED`, which has an own line and a common line. */
async function runWithBaseline(files, options) {
  const [{ matches }] = baselinesOn(await runSamples(UNUSED, { collector: 'baseline' }));
  const baseline = renderBaseline(matches.flat().map(({ entry }) => entry));
  return runSamples({ ...files, 'strict-doubles.baseline.json': baseline }, options);
}

const outcome = (state, ...errors) => ({ tests: [{ name: 'a', state, errors }] });

/** The sample's file as a runner reports it, once for each of `outcomes`. */
const filesOf = ([{ record }], outcomes = [{}]) =>
  outcomes.map((each) => ({ testFile: record.testFile, record, errors: [], ...outcome('passed'), ...each }));

const unneededIn = (samples, changes) =>
  baselinesOn(samples, { files: filesOf(samples), ...changes })[0].unneeded.map(({ file }) => file);

test('a run without a baseline has no totals for one', async () => {
  expect(reportOn(await runSamples(UNUSED))).not.toHaveProperty('baseline');
});

test('own and common lines are each counted once, in one run or after a merge', async () => {
  const samples = await runWithBaseline(UNUSED);
  const shards = [1, 2].map((index) =>
    reportOn(samples, { shard: { index, count: 2 }, ...(index > 1 && { files: [] }) }),
  );
  for (const report of [reportOn(samples), reportOn(samples, { shard: { index: 1, count: 1 } }), mergeReports(shards)])
    expect(report).toMatchObject({ findings: [], baseline: { findings: { 'unused-stub': 2 }, unneeded: 0 } });
});

test('an entry excuses one common line, and not a second one like it', async () => {
  const samples = await runWithBaseline({ ...UNUSED, 'kit.js': kit(`${STUB}\n${STUB}`) });
  expect(reportOn(samples).findings).toMatchObject([{ file: 'kit.js', line: 2 }]);
});

test('a shard collects no common line, since another may use it', async () => {
  const samples = await runSamples(UNUSED, { collector: 'baseline' });
  const [{ matches }] = baselinesOn(samples, { shard: { index: 1, count: 2 } });
  expect(matches.flat().map(({ entry }) => entry.file)).toEqual(['a.test.js']);
});

describe('once both lines are used', () => {
  test.for([
    ['a whole run', ['a.test.js', 'kit.js'], {}],
    ['a filtered run', ['a.test.js'], { filtered: true }],
    ['an interrupted run', ['a.test.js'], { interrupted: true }],
    ['a shard', ['a.test.js'], { shard: { index: 1, count: 2 } }],
  ])('%s finds the entries of %j unneeded', async ([, files, changes]) => {
    expect(unneededIn(await runWithBaseline(USED), changes)).toEqual(files);
  });

  const finding = { text: 'StrictDoublesError: another rule', frames: [] };
  const error = { text: 'Error: no', frames: [] };

  test.for([
    ['its test passed', 1, [outcome('passed')]],
    ['only a finding failed its test', 1, [outcome('failed', finding)]],
    ['only a finding failed its file', 1, [{ errors: [{ error: finding }] }]],
    ['its test failed', 0, [outcome('failed', finding, error)]],
    ['its test was skipped', 0, [outcome('skipped')]],
    ['a hook failed', 0, [{ errors: [{ error: finding }, { error }] }]],
    ['one of the projects was left out', 0, [{ project: 'web' }]],
    ['its file left no record in a second run', 0, [{}, { record: undefined }]],
    ['another file left no record', 1, [{}, { record: undefined, testFile: 'b.test.js' }]],
  ])('where %s, a filtered run finds %i entry unneeded', async ([, count, outcomes]) => {
    const samples = await runWithBaseline(USED);
    expect(unneededIn(samples, { files: filesOf(samples, outcomes), filtered: true })).toHaveLength(count);
  });

  test('the report counts them, except for the command that is about to remove them', async () => {
    const totalsOf = (samples) => reportOn(samples, { files: filesOf(samples) }).baseline;
    expect(totalsOf(await runWithBaseline(USED))).toEqual({ findings: {}, unneeded: 2 });
    expect(totalsOf(await runWithBaseline(USED, { collector: 'baseline' })).unneeded).toBe(0);
  });
});

test('over separate runs, a common entry that one of them used is needed', () => {
  const [used, other] = ['kit.js', 'other.js'].map((file) => ({ file, common: true, rule: 'unused-stub', code: 'x' }));
  const review = (changes) => ({ file: 'baseline.json', root: '/app', matches: [], unneeded: [], ...changes });
  const reviews = [review({ unneeded: [used, other] }), review({ unneeded: [other], matches: [[{ stored: used }]] })];
  expect(combineReviews([...reviews, review({ root: '/web' })]).map(({ unneeded }) => unneeded)).toEqual([[other], []]);
});
