import { expect, test } from 'vitest';
import { renderText } from '../../../src/reporter/formats/text.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { runSample } from '../../support/sample-runner.js';
import { reportOn, runSamples } from '../../support/whole-run.js';

const inTest = (body) => `test('a', () => { ${body} });`;
const STUB = 'const find = vi.fn(() => 1);';

test.for([
  ['asserted-uncalled', inTest(`${STUB} String(find); expect(find).not.toHaveBeenCalled();`)],
  ['used-elsewhere', `test.each([0, 1])('a', (n) => { ${STUB} if (n) String(find()); });`],
  ['used-elsewhere', inTest(`for (const n of [0, 1]) { ${STUB} if (n) String(find()); }`)],
  ['test-failed', inTest(`${STUB} throw new Error();`)],
  ['console', inTest(`vi.spyOn(console, 'warn').mockReturnValue(1);`)],
  ['lenient', inTest(`${STUB} lenient(find);`)],
  ['lenient', inTest(STUB), { config: { lenient: ['find'] } }],
  ['incomplete', `${STUB} ${inTest('')} test.skip('b');`],
  [
    'worker-fixture',
    `const extend = ([make]) => make(); extend([() => { ${STUB} }, { scope: 'worker' }]); ${inTest('')}`,
  ],
  ['empty-answer', inTest(`vi.fn(() => { /* ${'Too long to be read at run time. '.repeat(15)} */ });`)],
  ['tripwire', inTest('vi.fn(() => expect.unreachable());')],
  ['placeholder', inTest('[1].forEach(vi.fn());')],
  ['logging', inTest('const logger = { info: vi.fn() }; logger.info();')],
  ['subscribing', inTest(`const bus = { on: vi.fn() }; bus.on('a', () => {});`)],
  ['query', inTest('const has = vi.fn(); if (has()) {}')],
  ['baseline', inTest(STUB), { collector: 'baseline' }],
])('explain names the excuse %s for %s', async ([excuse, code, options]) => {
  const { findings, record } = await runSample(code, { mode: 'explain', ...options });
  expect([findings, record.excused]).toMatchObject([[], [{ excuse, line: 1 }]]);
});

test('nothing is kept without explain', async () => {
  expect((await runSample(inTest(`${STUB} lenient(find);`))).record.excused).toBeUndefined();
});

test("the report lists excused lines of tests and of the project's code", async () => {
  const files = {
    'app.js': 'exports.run = (logger) => {\n  logger.info();\n};',
    'a.test.js': inTest(`const logger = { info: vi.fn() }; require('./app.js').run(logger);`),
  };
  expect(renderText(reportOn(await runSamples(files, { mode: 'explain' })), PLAIN)).toContain(`Excused (2)

  a.test.js:1:45  unverified-mock of logger.info: the calls only log (logging).
  app.js:2:3  unchecked-effect of logger.info: the calls only log (logging).
`);
});

const CHAIN = 'const select = vi.fn(() => ({\nfrom: vi.fn().mockReturnValue({\nwhere: vi.fn(() => 1) }) }));';

test.for([
  ['of a test', inTest(CHAIN), [1]],
  ['that is entered', inTest(`${CHAIN} String(select());`), [2]],
  ['that is shared', `${CHAIN} ${inTest('')}`, [1]],
  ['that one row enters', `test.each([0, 1])('a', (n) => { ${CHAIN} if (n) String(select()); });`, [2]],
  ['that must not be entered', inTest(`${CHAIN} String(select); expect(select).not.toHaveBeenCalled();`), []],
])('a dead chain %s has one finding, at its first unused link', async ([, code, lines]) => {
  expect((await runSample(code)).findings.map(({ line }) => line)).toEqual(lines);
});

test('so has a dead chain in a helper', async () => {
  const files = { 'kit.js': `module.exports = (vi) => { ${CHAIN} };`, 'a.test.js': inTest(`require('./kit.js')(vi);`) };
  expect(reportOn(await runSamples(files)).findings).toMatchObject([{ file: 'kit.js', line: 1, double: 'select' }]);
});

test.for([
  ['line', 'vi.fn(() => 2);\nvi.fn(() => vi.fn(() => 1))().name;', [1, 2]],
  ['column', 'vi.fn(() => 2); vi.fn(() => vi.fn(() => 1))().name;', [1, 1]],
])('an unused answer in another %s does not stand for the link that was entered', async ([, body, lines]) => {
  const { findings } = await runSample(`test('a', () => {\n${body} });`);
  expect(findings.map(({ line }) => line - 1)).toEqual(lines);
});

test.for([
  ['logger', 'info', []],
  ['mailer', 'send', ['unverified-mock']],
])("under the strict preset, a mocked module's %s.%s has the findings %j", async ([name, method, rules]) => {
  const code = `vi.mock('./${name}.js', () => ({ ${name}: { ${method}: vi.fn() } }));
    const { ${name} } = require('./${name}.js');
    ${inTest(`${name}.${method}('hello');`)}`;
  const { findings } = await runSample(code, { config: { preset: 'strict' } });
  expect(findings.map(({ rule }) => rule)).toEqual(rules);
});

test('a baseline and a pattern still match a name that has gained its owner', async () => {
  const code = inTest('const make = () => ({ find: vi.fn(() => 1) }); make();');
  const [{ entry }] = (await runSample(code, { collector: 'baseline' })).record.baseline.matches;
  const stored = { test: 'a', rule: entry.rule, double: 'find', code: entry.code };
  const files = { 'strict-doubles.baseline.json': JSON.stringify({ version: 1, files: { [entry.file]: [stored] } }) };
  expect(entry.double).toBe('make().find');
  expect((await runSample(code, { files })).findings).toEqual([]);
  expect((await runSample(code, { config: { lenient: ['find'] } })).findings).toEqual([]);
});
