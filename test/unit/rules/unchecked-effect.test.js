import { describe, expect, test } from 'vitest';
import { renderBaseline } from '../../../src/findings/baseline/format.ts';
import { renderAnnotations } from '../../../src/reporter/formats/annotations.ts';
import { renderText } from '../../../src/reporter/formats/text.ts';
import { mergeReports } from '../../../src/reporter/report/merge.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { examplesOf } from '../../support/rule-tester.js';
import { baselinesOn, reportOn, runSamples } from '../../support/whole-run.js';

const SENDS = `await mailer.send('ada', { n: 1 });`;
const VALUE = 'vi.fn().mockResolvedValue({})';
const code = (body) => `exports.run = async (mailer, all) => {\n  ${body}\n};`;
const testOf = ({ answer = VALUE, before = '', after = '', title = 'a', all = false } = {}) => `
test('${title}', async () => {
  const mailer = { send: ${answer} }; ${before}
  await require('./orders.js').run(mailer, ${all}); ${after}
});`;
const project = (body, ...tests) => ({
  'orders.js': code(body),
  ...Object.fromEntries(tests.map((text, index) => [`${'abc'[index]}.test.js`, text])),
});
const effectsIn = ({ findings }) => findings.filter(({ rule }) => rule === 'unchecked-effect');
const linesFor = async (files, options, changes) =>
  effectsIn(reportOn(await runSamples(files, options), changes)).map(({ line }) => line);
const CHECKS = testOf({ after: 'expect(mailer.send).toHaveBeenCalled();' });

test('one finding for the statement, with the tests that ran it and an assertion to paste', async () => {
  const report = reportOn(await runSamples(project(SENDS, testOf() + testOf({ title: 'b' }), testOf({ title: 'c' }))));
  expect(report.findings).toMatchObject([
    {
      rule: 'unchecked-effect',
      severity: 'warn',
      file: 'orders.js',
      line: 2,
      column: 3,
      message: 'No test checks this call of mailer.send.',
      detail: `expect(mailer.send).toHaveBeenCalledWith('ada', { n: 1 });`,
      ranIn: { count: 3, tests: [{ testFile: 'a.test.js', test: 'a' }, { test: 'b' }, { testFile: 'b.test.js' }] },
    },
  ]);
  expect(renderText(report, PLAIN)).toMatch(/Ran in b\.test\.js › c\n[^]*\nCommands {3}1 ran, 0 checked\n/);
  expect(renderAnnotations(report, (file) => file)).toMatch(/^::warning file=orders\.js,line=2,col=3,.*Ran in a\.test/);
  expect(await linesFor(project(SENDS, testOf({ after: report.findings[0].detail })))).toEqual([]);
});

test.for(
  Object.entries({
    'a call matcher': { after: 'expect(mailer.send).toHaveBeenCalledTimes(1);' },
    'a verify': { after: 'verify(mailer.send).called();' },
    'a read of the calls': { after: 'mailer.send.mock.calls[0];' },
    'a check before the calls are cleared': {
      after: 'expect(mailer.send).toHaveBeenCalled(); mailer.send.mockClear();',
    },
    'an answer that keeps an argument': { answer: 'vi.fn((to) => { sent.push(to); })', before: 'const sent = [];' },
    'an answer that changes its object': { answer: 'vi.fn(function () { this.last = undefined; })' },
    'an answer that changes an argument': { answer: 'vi.fn((to, mail) => { mail.n++; })' },
    'an answer that is bound to arguments': {
      answer: 'vi.fn()',
      before: `when(mailer.send).calledWith('ada', { n: 1 }).thenReturn(1);`,
    },
    'real code': { answer: '() => {}', before: `vi.spyOn(mailer, 'send'); lenient(mailer);` },
  }),
)('%s checks it', async ([, options]) => {
  const report = reportOn(await runSamples(project(SENDS, testOf(), testOf(options))));
  expect([effectsIn(report), report.totals.commands]).toEqual([[], { ran: 1, checked: 1 }]);
});

test.for([
  'vi.fn().mockRejectedValue(new Error())',
  'vi.fn(() => { throw new Error(); })',
  'vi.fn().mockReturnValue((() => Promise.reject(1))())',
])('a test of the error path checks it: %s', async (answer) => {
  expect(await linesFor(project(`try { ${SENDS} } catch {}`, testOf(), testOf({ answer })))).toEqual([]);
});

test.for(
  Object.entries({
    'a denial of other arguments': { after: `expect(mailer.send).not.toHaveBeenCalledWith('bob');` },
    'a function that only gives a value': { answer: 'vi.fn(async (to) => ({ to }))' },
    'a bare double as the answer': { answer: 'vi.fn(vi.fn())' },
    'a fulfilled promise': { answer: 'vi.fn().mockReturnValue(Promise.resolve(1))' },
    'an explicit undefined': { answer: 'vi.fn().mockResolvedValue(undefined)' },
    'leniency in another file': { before: 'lenient(mailer);' },
  }),
)('%s does not check it', async ([, options]) => {
  expect(await linesFor(project(SENDS, testOf(options), testOf()))).toEqual([2]);
});

describe('of two statements that call one double', () => {
  const TWO = `mailer.send('ada');\n  mailer.send('bob');`;

  test.for([
    [`toHaveBeenCalledWith('ada')`, [3]],
    [`toHaveBeenLastCalledWith('bob')`, [2]],
    [`toHaveBeenNthCalledWith(2, 'bob')`, []],
    ['toHaveBeenCalledTimes(2)', []],
  ])('%s leaves the lines %j', async ([matcher, lines]) => {
    expect(await linesFor(project(TWO, testOf({ after: `expect(mailer.send).${matcher};` })))).toEqual(lines);
  });

  test('one that uses up a once-answer is needed by the next', async () => {
    expect(await linesFor(project(TWO, testOf({ before: 'mailer.send.mockResolvedValueOnce(1);' })))).toEqual([3]);
  });

  test('one whose place went unrecorded after a loop is spared', async () => {
    const body = `for (let n = 0; all && n < 9; n += 1) mailer.send(n);\n  mailer.send('last');`;
    const checks = testOf({ all: true, after: `expect(mailer.send).toHaveBeenLastCalledWith('last');` });
    expect(await linesFor(project(body, testOf(), checks))).toEqual([]);
  });
});

test('the assertion leaves the double open where no code of the test leads to it', async () => {
  const files = {
    'orders.js': 'exports.run = function (make) { this.send = make(); this.send(1); };',
    'a.test.js': `test('a', () => { require('./orders.js').run(vi.fn(() => vi.fn(() => 1))); });`,
  };
  expect(effectsIn(reportOn(await runSamples(files)))).toMatchObject([
    { detail: 'expect(…).toHaveBeenCalledWith(1);' },
  ]);
});

test.for(['send = vi.fn(() => 1);', 'constructor() { this.send = vi.fn(() => 1); }'])(
  'a double in a class is named as the code names it: %s',
  async (member) => {
    const files = {
      'orders.js': 'exports.run = function () { this.mailer.send(1); };',
      'a.test.js': `class Mailer { ${member} }
      test('a', () => { const mailer = new Mailer(); require('./orders.js').run.call({ mailer }); });`,
    };
    expect(effectsIn(reportOn(await runSamples(files)))).toMatchObject([
      { detail: 'expect(mailer.send).toHaveBeenCalledWith(1);' },
    ]);
  },
);

test('a chain is one command, and the assertion is on the link with the data', async () => {
  const chain = (after) => testOf({ answer: 'vi.fn(() => ({ done }))', before: 'const done = vi.fn(() => 1);', after });
  const body = `mailer.send('ada').done();`;
  expect(effectsIn(reportOn(await runSamples(project(body, chain())))).map(({ detail }) => detail)).toEqual([
    `expect(mailer.send).toHaveBeenCalledWith('ada');`,
  ]);
  expect(await linesFor(project(body, chain('expect(mailer.send).toHaveBeenCalled();')))).toEqual([]);
});

test.for(
  Object.entries({
    'a query': project('if (await mailer.send()) return 1;', testOf()),
    'real code at the end of a chain': project('mailer.send().push(1);', testOf({ answer: 'vi.fn(() => [])' })),
    logging: project(`const logger = { info: mailer.send }; logger.info('x');`, testOf()),
    subscribing: project(`const bus = { on: mailer.send }; bus.on('x', () => {});`, testOf()),
    waiting: project(`const sleep = mailer.send; await sleep(5);`, testOf()),
    'shut-down': project(
      SENDS,
      `afterEach(() => require('./orders.js').run({ send: ${VALUE} })); test('a', () => {});`,
    ),
    'set-up': project(SENDS, `require('./orders.js').run({ send: ${VALUE} }); test('a', () => {});`),
    'a lenient double': project(SENDS, testOf({ before: 'lenient(mailer);' })),
    'a statement that unverified-mock shows': project(SENDS, testOf({ answer: 'vi.fn()' }), testOf()),
    'a helper of tests': { 'tests/orders.js': code(SENDS), 'a.test.js': testOf().replace('./', './tests/') },
    'a module that a skipped test may check': project(SENDS, testOf(), CHECKS.replace('test(', 'test.skip(')),
  }),
)('%s is not reported', async ([, files]) => expect(await linesFor(files)).toEqual([]));

test.for(
  Object.entries({
    'an act in beforeEach': project(
      SENDS,
      `beforeEach(() => require('./orders.js').run({ send: ${VALUE} })); test('a', () => {});`,
    ),
    'a command on a toolkit that mostly logs': project(
      SENDS,
      testOf({ answer: 'vi.fn(), debug: vi.fn(), info: vi.fn(), warn: vi.fn()' }),
    ),
    'a module that no skipped test is near': project(SENDS, testOf(), `test.skip('b');`),
  }),
)('%s is reported', async ([, files]) => expect(await linesFor(files)).toEqual([2]));

test('a call of beforeAll is checked by the test that examines it', async () => {
  const checks = `const send = ${VALUE}; beforeAll(() => require('./orders.js').run({ send })); test('b', () => expect(send).toHaveBeenCalled());`;
  expect(await linesFor(project(SENDS, testOf(), checks))).toEqual([]);
});

test.for([
  { filtered: true },
  { interrupted: true },
  { unhandled: [{ testFile: null, error: { text: 'x', frames: [] } }] },
])('a run with %j judges nothing', async (changes) =>
  expect(await linesFor(project(SENDS, testOf()), {}, changes)).toEqual([]),
);

test.for(['mailer.*', 'orders.js'])('the lenient pattern %s excuses it, and is counted', async (pattern) => {
  const report = reportOn(await runSamples(project(SENDS, testOf()), { config: { lenient: [pattern] } }));
  expect([report.findings, report.lenient]).toEqual([[], { 'unchecked-effect': 1 }]);
});

test.for([
  ['runs it too', testOf({ title: 'b' })],
  ['checks it', CHECKS],
  ['has it lenient', testOf({ before: 'lenient(mailer);' })],
  ['skips a test of it', CHECKS.replace('test(', 'test.skip(')],
])('two shards give the findings of one run, when the first %s', async ([, other]) => {
  const samples = await runSamples(project(SENDS, other, testOf()));
  const shards = samples.map((sample, index) => reportOn([sample], { shard: { index: index + 1, count: 2 } }));
  const [merged, whole] = [mergeReports(JSON.parse(JSON.stringify(shards))), reportOn(samples)];
  const summary = ({ findings, totals }) => [findings.map(({ line, testFile }) => [line, testFile]), totals.commands];
  expect(shards.flatMap(({ findings }) => findings)).toEqual([]);
  expect(summary(merged)).toEqual(summary(whole));
});

test('the baseline holds a statement by its text, and knows when a test has come to check it', async () => {
  const [{ matches }] = baselinesOn(await runSamples(project(SENDS, testOf()), { collector: 'baseline' }));
  const baseline = { 'strict-doubles.baseline.json': renderBaseline(matches.flat().map(({ entry }) => entry)) };
  expect(await linesFor({ ...baseline, ...project(`\n${SENDS}\nmailer.send('bob');`, testOf()) })).toEqual([4]);
  expect(reportOn(await runSamples({ ...baseline, ...project(SENDS, CHECKS) })).baseline.unneeded).toBe(1);
  const skipped = await runSamples({ ...baseline, ...project(SENDS, testOf(), CHECKS.replace('test(', 'test.skip(')) });
  for (const changes of [{}, { filtered: true }]) expect(reportOn(skipped, changes).baseline.unneeded).toBe(0);
});

test('many findings are listed on one line each, under one remedy', async () => {
  const body = Array.from({ length: 11 }, (_, n) => `mailer.send(${n});`).join('\n');
  const text = renderText(reportOn(await runSamples(project(body, testOf()))), PLAIN);
  expect(text).toContain('  orders.js:3:1  mailer.send(1);\n  orders.js:4:1  mailer.send(2);\n');
  expect(text.match(/No test checks/g)).toHaveLength(1);
});

test.for([
  ['Bad', [3]],
  ['Good', []],
])('the example under "%s" on its page', async ([heading, lines]) => {
  const orders = `exports.place = async (order, db, mailer) => {\n  db.insert(order);\n  await mailer.send(order.email, 'Thanks');\n};`;
  expect(await linesFor({ 'orders.js': orders, 'a.test.js': examplesOf('unchecked-effect', heading)[0] })).toEqual(
    lines,
  );
});
