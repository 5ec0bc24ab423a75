// From the outcome of a run to its report, and from the reports of shards to one.
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasErrorOfRun } from '../../../src/reporter/publish.ts';
import { buildReport } from '../../../src/reporter/report/build.ts';
import { totalsOf } from '../../../src/reporter/report/common-lines.ts';
import { detailWithoutCauses } from '../../../src/reporter/report/failures.ts';
import { inReportOrder } from '../../../src/reporter/report/lists.ts';
import { mergeReports } from '../../../src/reporter/report/merge.ts';
import { scratch } from '../../support/scratch.js';
import { failure, finding, report } from './sample.js';

const frame = (file, line = 1) => ({ file, line, column: 1 });
const thrown = (text, changes) => ({ text, frames: [], assertion: false, ...changes });
const FINDING = thrown('StrictDoublesError: unused-stub: …');
const FAULT = thrown('StrictDoublesFault: it broke');

const outcome = (state, changes) => ({ id: '1', name: 'a', state, errors: [], ...changes });
const failedBy = (...errors) => outcome('failed', { errors });
const recordOf = (changes) => ({ complete: true, tests: [], findings: [], common: [], lenient: {}, ...changes });
const recordOfTest = (changes) =>
  recordOf({ tests: [{ id: '1', findings: [], hints: [], assertions: [], ...changes }] });
const found = (changes) => finding({ file: '/app/a.test.js', testFile: '/app/a.test.js', ...changes });
const file = (changes) => ({
  testFile: '/app/a.test.js',
  state: 'passed',
  tests: [outcome('passed')],
  errors: [],
  record: recordOf(),
  ...changes,
});
const built = (files, changes) =>
  buildReport(
    { files, unhandled: [], snapshots: {}, duration: 1, filtered: false, interrupted: false, ...changes },
    '/app',
  );
const failuresOf = (changes) => built([file(changes)]).failures;
const messagesOf = (changes) => failuresOf(changes).map(({ message }) => message);

describe('a report', () => {
  test('of a clean run has no optional key', () => {
    const counts = { failed: 0, passed: 1, skipped: 0, todo: 0 };
    expect(built([file()], { duration: 1.6 })).toStrictEqual({
      version: 1,
      findings: [],
      failures: [],
      lenient: {},
      totals: { files: counts, tests: counts, snapshots: {}, filesWithoutSetup: 0, duration: 2 },
      faults: [],
      complete: true,
      interrupted: false,
    });
  });

  test('has own and shared findings, with their project and with paths from the root', () => {
    const record = { ...recordOfTest({ findings: [found({ line: 1 })] }), findings: [found({ line: 2 })] };
    const place = { file: 'a.test.js', testFile: 'a.test.js', project: 'web' };
    expect(built([file({ project: 'web', record })]).findings).toMatchObject([
      { ...place, line: 1 },
      { ...place, line: 2 },
    ]);
  });

  test('adds up leniency, retries, expected failures and errors outside tests', () => {
    const retries = { count: 1, errors: [] };
    const tests = [outcome('passed', { retries }), outcome('failed', { retries }), outcome('passed')];
    const record = recordOf({ lenient: { 'unused-stub': 2 } });
    const errors = [FINDING, thrown('Error: a'), thrown('Error: b')].map((error) => ({ block: null, error }));
    const { totals, lenient } = built([
      file({ tests, record }),
      file({ tests: [outcome('passed', { expectedToFail: true })], record, errors }),
    ]);
    expect(totals).toMatchObject({ tests: { passed: 3, failed: 1 }, flaky: 1, expectedFailures: 1, errors: 2 });
    expect(lenient).toEqual({ 'unused-stub': 4 });
  });

  test.for([
    ['only a finding failed a test', true, { tests: [failedBy(FINDING)] }],
    ['a file has only todos', true, { record: undefined, tests: [outcome('todo')] }],
    ['a file has only type tests', true, { record: undefined, static: true }],
    ['a test failed', false, { tests: [failedBy(thrown('Error: no'))] }],
    ['a test was skipped', false, { record: recordOf({ complete: false }) }],
    ['a file was skipped', false, { record: undefined, tests: [outcome('todo'), outcome('skipped')] }],
    ['judging stopped at a fault', false, { record: recordOf({ fault: 'it broke' }) }],
    ['the run was filtered', false, {}, { filtered: true }],
    ['the run was interrupted', false, {}, { interrupted: true }],
    ['an error went unhandled', false, {}, { unhandled: [{ testFile: null, error: thrown('Error: late') }] }],
  ])('where %s has complete: %s', ([, complete, changes, run]) => {
    expect(built([file(), file(changes)], run).complete).toBe(complete);
  });

  test.for([
    ['passed', 1, {}],
    ['failed', 1, { tests: [outcome('skipped'), outcome('failed')] }],
    ['were all skipped', 0, { tests: [outcome('skipped')] }],
    ['are type tests', 0, { static: true }],
    ['lost their worker', 0, { abandoned: true }],
    ['were interrupted', 0, {}, { interrupted: true }],
  ])('with no record of tests that %s counts %i file without the setup', ([, count, changes, run]) => {
    expect(built([file(), file({ record: undefined, ...changes })], run).totals.filesWithoutSetup).toBe(count);
  });

  test('lists each fault once, from the record or else from the error, and not as a failure', () => {
    const { faults, failures } = built([
      file({ record: recordOf({ fault: 'recorded' }), errors: [{ block: null, error: FAULT }] }),
      file({ record: undefined, tests: [failedBy(FAULT), failedBy(FAULT, thrown('Error: no'))] }),
    ]);
    expect([faults, failures]).toMatchObject([['it broke', 'recorded'], [{ message: 'Error: no' }]]);
  });

  test.for([
    [1, undefined],
    [2, []],
  ])('of one of %i shards leaves the common lines %j to the merge', ([count, commonLines]) => {
    const { shard, ...rest } = built([file()], { shard: { index: 1, count } });
    expect([shard, rest.commonLines]).toEqual([{ index: 1, count }, commonLines]);
  });

  test('lists the excused lines of the files that have any', () => {
    const record = recordOf({ excused: [frame('/app/a.js')] });
    expect(built([file(), file({ record })]).excused).toEqual([frame('a.js')]);
  });

  test('is ordered by test file and project, and then has common lines by position', () => {
    const common = (file, line, column) => ({ scope: 'common', testFile: 'a', file, line, column });
    const sorted = [
      { testFile: 'B', line: 9 },
      { testFile: 'a', project: 'api', line: 9 },
      { testFile: 'a', project: 'web', line: 2 },
      common('a', 9, 9),
      common('b', 2, 9),
      common('b', 10, 1),
      common('b', 10, 2),
    ];
    expect(inReportOrder(sorted.toReversed())).toEqual(sorted);
  });

  test.for([
    ['common', 'error', true],
    ['common', 'warn', false],
    ['shared', 'error', false],
  ])('with a %s finding at level %s makes the reporter fail the run: %s', ([scope, severity, fails]) => {
    const findings = [finding({ scope: 'own' }), finding({ scope, severity })];
    expect(hasErrorOfRun(report({ findings }))).toBe(fails);
  });
});

describe('failures', () => {
  test('a plain one has no optional key', () => {
    expect(failuresOf({ tests: [failedBy(thrown('Error: it broke', { notes: [] }))] })).toStrictEqual([
      failure({ file: null, line: null, column: null, testFile: 'a.test.js', test: 'a' }),
    ]);
  });

  test("one keeps its project, fields and notes, and a nested error has the project's line", () => {
    const code = path.join(scratch({ 'db.js': 'dial();' }), 'db.js');
    const frames = [frame('/app/node_modules/pg/index.js'), frame(code)];
    const nested = [{ relation: 'member', text: 'Error: refused', fields: '{ port: 1 }', frames }];
    const error = thrown('AggregateError', { fields: '{ code: 7 }', notes: [{ message: 'late' }], nested });
    expect(failuresOf({ project: 'web', tests: [failedBy(error)] })).toMatchObject([
      {
        ...{ project: 'web', fields: '{ code: 7 }', notes: [{ message: 'late' }], detail: 'Contains: Error: refused' },
        nested: [{ fields: '{ port: 1 }', source: 'dial();' }],
      },
    ]);
  });

  test("Testing Library's document is kept if it is printed only once", () => {
    const text = 'Error: not found\n\nIgnored nodes: script\n<body />';
    expect(messagesOf({ tests: [failedBy(thrown(text))] })).toEqual([text]);
  });

  test('the causes are taken off the end of a detail', () => {
    const nested = [{ relation: 'cause', message: 'no' }];
    expect(detailWithoutCauses({ detail: '  a diff\n\nCaused by: no', nested })).toBe('  a diff');
  });

  test("a finding's error is a failure only if the record was lost", () => {
    const changes = { tests: [failedBy(FINDING)], errors: [{ block: 'users', error: FINDING }] };
    expect(failuresOf({ ...changes, record: recordOf({ findings: [found()] }) })).toEqual([]);
    expect(failuresOf({ ...changes, record: undefined }).map(({ test }) => test)).toEqual(['a', 'users']);
  });

  test('a hook that fails is reported beside the findings of its file', () => {
    const errors = [{ block: null, error: thrown('Error: no') }];
    expect(messagesOf({ errors, record: recordOf({ findings: [found()] }) })).toEqual(['Error: no']);
  });

  test('the same error of several attempts is shown once, and one from another line stays', () => {
    const at = (line) => thrown('Error: no', { frames: [frame('/app/a.js', line)] });
    expect(failuresOf({ tests: [failedBy(at(1), at(1), at(2))] }).map(({ line }) => line)).toEqual([1, 2]);
  });

  test.for([
    ['Error: expect(jest.fn()).toHaveBeenCalled()', true, 'mock', 'expect(jest.fn()).toHaveBeenCalled()'],
    ['AssertionError: expected "spy" to be called once', true, 'mock', 'expected "spy" to be called once'],
    ['AssertionError: expected 1 to be 2', true, 'value', 'expected 1 to be 2'],
    ['Error: expected it to be called', false, 'error', 'Error: expected it to be called'],
  ])('the category and message of %s', ([text, assertion, category, message]) => {
    expect(failuresOf({ tests: [failedBy(thrown(text, { assertion }))] })).toMatchObject([{ category, message }]);
  });

  test("each recorded assertion explains one error, and the last error has the test's hints", () => {
    const known = (headline) => ({ message: 'not called', category: 'mock', double: 'save', headline, detail: 'ours' });
    const record = recordOfTest({
      assertions: [known('first'), known('second')],
      hints: [{ message: 'why', position: frame('/app/a.js') }],
    });
    const errors = ['not called', 'other', 'not called'].map((text, index) => thrown(text, { detail: `#${index}` }));
    record.tests.unshift({ id: 'another test', findings: [], hints: [], assertions: [] });
    expect(failuresOf({ tests: [failedBy(...errors)], record })).toMatchObject([
      { message: 'first', category: 'mock', double: 'save', detail: 'ours', hints: [] },
      { message: 'other', category: 'error', double: null, detail: '#1', hints: [] },
      { message: 'second', hints: [{ message: 'why', file: 'a.js' }] },
    ]);
  });

  test("a recorded assertion without a headline adds to the runner's detail, and gives a missing position", () => {
    const record = recordOfTest({ assertions: [{ message: 'no', detail: 'ours', position: frame('/app/a.js', 7) }] });
    expect(failuresOf({ tests: [failedBy(thrown('Error: no', { detail: 'theirs' }))], record })).toMatchObject([
      { message: 'Error: no', detail: 'theirs\n\nours', file: 'a.js', line: 7 },
    ]);
  });

  test("a failure is at the project's first frame, under at most three of a library and none of the runner", () => {
    const library = (line) => frame('/app/node_modules/pg/index.js', line);
    const frames = [frame('/app/node_modules/vitest/run.js'), ...[1, 2, 3, 4].map(library), frame('/app/a.js', 5)];
    const [{ stack, ...place }] = failuresOf({ tests: [failedBy(thrown('no', { frames: [...frames, library(6)] }))] });
    expect(place).toMatchObject({ file: 'a.js', line: 5, testFile: 'a.test.js' });
    expect(stack.map(({ line }) => line)).toEqual([1, 2, 3, 5]);
  });
});

describe('merging shards', () => {
  const shard = (index, changes) => report({ shard: { index, count: 2 }, ...changes });
  const unused = (testFile) => ({ key: 'kit.js:1', finding: finding({ scope: 'common', testFile }) });
  const testFilesOf = (...shards) => mergeReports(shards).findings.map(({ testFile }) => testFile);

  test('adds up what they have, and takes the longest duration', () => {
    const part = (index, testFile) =>
      shard(index, {
        findings: [finding({ testFile })],
        failures: [failure({ testFile })],
        lenient: { 'unused-stub': index },
        baseline: { findings: { 'unused-stub': index }, unneeded: index },
        totals: { ...report().totals, filesWithoutSetup: index, duration: index, commands: { ran: 2, checked: 1 } },
        faults: ['it broke', testFile],
        interrupted: index === 1,
      });
    const merged = mergeReports([part(2, 'b'), part(1, 'a')]);
    expect(merged).toMatchObject({
      findings: [{ testFile: 'a' }, { testFile: 'b' }],
      failures: [{ testFile: 'a' }, { testFile: 'b' }],
      lenient: { 'unused-stub': 3 },
      baseline: { findings: { 'unused-stub': 3 }, unneeded: 3 },
      totals: { tests: { passed: 4 }, filesWithoutSetup: 3, duration: 2, commands: { ran: 4, checked: 2 } },
      faults: ['a', 'b', 'it broke'],
      interrupted: true,
    });
  });

  test('gives the report of one clean run, with no optional key', () => {
    expect(mergeReports([report()])).toStrictEqual(report());
  });

  test('names a missing shard, also when the result is merged again', () => {
    const merged = mergeReports([shard(1)]);
    for (const each of [merged, mergeReports([merged])])
      expect(each).toMatchObject({ complete: false, missingShards: [{ index: 2, count: 2 }] });
  });

  test('lists a line that several shards excused once, in order', () => {
    const [a, b, c] = [frame('a.js', 2), frame('a.js', 10), frame('b.js')];
    const shards = [shard(1, { excused: [c, b] }), shard(2, { excused: [b, a] }), report()];
    expect(mergeReports(shards).excused).toEqual([a, b, c]);
  });

  test("reports a common line that no shard used once, as the first test file's", () => {
    expect(testFilesOf(shard(1, { commonLines: [unused('b')] }), shard(2, { commonLines: [unused('a')] }))).toEqual([
      'a',
    ]);
  });

  test.for([
    ['used it', [shard(2, { commonLines: [{ key: 'kit.js:1' }] })]],
    ['is incomplete', [shard(2, { complete: false })]],
    ['is missing', []],
  ])('reports no common line if another shard %s', ([, others]) => {
    expect(testFilesOf(shard(1, { commonLines: [unused('a')] }), ...others)).toEqual([]);
  });

  test.for([
    ['never ran it', ['a'], [shard(2, { statements: { states: [], doubts: [] } })]],
    ['skipped a test of its module', [], [shard(2, { statements: { states: [], doubts: ['module price.test'] } })]],
    [
      'could not trace its callee',
      [],
      [shard(2, { statements: { states: [], doubts: ['callee price.test rates.lookUp'] } })],
    ],
    ['failed', [], [shard(2)]],
    ['is missing', [], []],
  ])('where another shard %s, an unchecked statement is reported for %j', ([, expected, others]) => {
    expect(testFilesOf(shard(1, { statements: { states: [unused('a')], doubts: [] } }), ...others)).toEqual(expected);
  });

  test('counts a lenient or baselined common line once, and does not report it', () => {
    const states = [
      { key: 'kit.js:2', lenient: 'unused-stub' },
      { ...unused('a'), baselined: true },
    ];
    const once = { 'unused-stub': 1 };
    expect(totalsOf([...states, ...states], [])).toEqual({ findings: [], lenient: once, baselined: once });
  });

  test('reports a common line that is lenient in only one shard, and does not count it as baselined', () => {
    const totals = totalsOf([{ key: 'kit.js:1', lenient: 'unused-stub' }, unused('a')], []);
    expect(totals).toEqual({ findings: [unused('a').finding], lenient: {}, baselined: {} });
  });

  test('counts a statement as checked if any shard checked it, and pools the tests that ran another', () => {
    const ranIn = (testFile) => ({ tests: Array(3).fill({ testFile, test: 't' }), count: 4 });
    const unchecked = (testFile) => ({ key: 'b', command: 'unchecked', finding: finding({ ranIn: ranIn(testFile) }) });
    const { commands, findings } = totalsOf(
      [],
      [
        { doubts: [], states: [{ key: 'a', command: 'unchecked' }, unchecked('z'), { key: 'c' }] },
        { doubts: [], states: [{ key: 'a', command: 'checked' }, unchecked('y'), { key: 'd', command: 'checked' }] },
      ],
    );
    expect(commands).toEqual({ ran: 3, checked: 2 });
    expect(findings).toMatchObject([{ ranIn: { count: 8, tests: [...'yyyzz'].map((testFile) => ({ testFile })) } }]);
  });
});
