// What a user gets from the setup alone, and from each way of changing or narrowing a run.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectCases, PROBE } from '../support/probe.js';
import { createProject, execute, isJest, runnerHome, RUNNERS, runProject } from '../support/project.js';

const MESSAGE = `StrictDoublesError: unused-stub: rates.lookUp was given an answer that no call used.

  own.test.js:14:16

Delete the answer, or find out why the code never asks. To keep it: lenient(rates.lookUp).
Docs: node_modules/strict-doubles/docs/rules/unused-stub.md`;

const serial = (runner) => (isJest(runner) ? ['-i'] : []);
const statuses = ({ results }) => results.flatMap((file) => file.assertionResults.map((each) => each.status)).sort();
const listed = ({ report }) =>
  report.findings.map(({ severity, rule, file, double }) => `${severity} ${rule} ${file} ${double}`).sort();

describe.each(RUNNERS)('%s', (runner) => {
  test('the error alone tells all, and a warning needs no reporter of ours', async () => {
    const files = { ...PROBE, 'strict-doubles.config.json': '{ "rules": { "unverified-mock": "warn" } }' };
    const run = await runProject(runner, files, { config: { reporters: ['default'] }, args: serial(runner) });
    const messages = run.results.flatMap((file) => file.assertionResults.flatMap((each) => each.failureMessages));
    expect(messages).toEqual([`${MESSAGE}\n    at ${path.join(run.root, 'own.test.js')}:14:16`]);
    expect(run.output).toMatch(/14\s*\|\s+rates\.lookUp\.mockReturnValue/);
    expect(run.stderr).toContain(`strict-doubles warning, unverified-mock: send was called once and never verified.

  shared.test.js:4:${isJest(runner) ? 6 : 4}

  Sent by shared.test.js:6:22  test('passes', () => void send('hello'));

  send("hello")

  expect(send).toHaveBeenCalledWith('hello');

Add the assertion that is shown. If the calls do not matter: lenient(send).`);
  });

  test('a shared line is judged only if its whole block ran', async () => {
    const block = (title, mark, marker = '') => `describe('${title}', () => {
      const stock = vi.fn().mockReturnValue(1); ${mark}
      test${marker}('passes: chosen', () => {});
      ${mark ? '' : `test('passes: left out', () => stock());`}
    });`;
    const files = {
      'named.test.js': `// file fails\n${block('part', '')}\n${block('whole', '// finds: unused-stub')}`,
      'only.test.js': block('focused', '', '.only').replace('left out', 'chosen, but not focused'),
    };
    await expectCases(runner, files, { args: ['-t', 'chosen', ...serial(runner)] });
  });
});

describe.each(['jest30', 'vitest4'])('%s', (runner) => {
  const run = (files, options) =>
    runProject(runner, files, { ...options, args: [...serial(runner), ...(options?.args ?? [])] });
  const allOff = { 'strict-doubles.config.json': '{ "rules": { "unused-stub": "off", "unverified-mock": "off" } }' };

  test('STRICT_DOUBLES=warn changes no outcome', async () => {
    const warned = await run(PROBE, { env: { STRICT_DOUBLES: 'warn' } });
    expect(listed(warned)).toEqual([
      'warn unused-stub own.test.js rates.lookUp',
      'warn unverified-mock shared.test.js send',
    ]);
    expect(warned.status).toBe(0);
  });

  test('STRICT_DOUBLES=off does not even read the config', async () => {
    const off = await run({ ...PROBE, 'strict-doubles.config.json': '{' }, { env: { STRICT_DOUBLES: 'off' } });
    expect([off.status, ...statuses(off)]).toEqual([0, 'passed', 'passed', 'passed']);
  });

  test('STRICT_DOUBLES=recommended goes over the config', async () => {
    await expectCases(
      runner,
      { ...PROBE, ...allOff },
      { env: { STRICT_DOUBLES: 'recommended' }, args: serial(runner) },
    );
  });

  test('configure in a setup file holds for all, over the config', async () => {
    const setup = `import { configure } from 'strict-doubles';\nconfigure({ rules: { 'unused-stub': 'warn' } });`;
    const config = { setupFiles: ['strict-doubles/setup', './setup.js'] };
    expect(listed(await run({ ...PROBE, ...allOff, 'setup.js': setup }, { config }))).toEqual([
      'warn unused-stub own.test.js rates.lookUp',
    ]);
  });

  test('the config excuses names and files', async () => {
    const excused = await run({
      ...PROBE,
      'strict-doubles.config.json': '{ "lenient": ["rates.*", "**/shared.test.js"] }',
    });
    expect([excused.status, listed(excused)]).toEqual([0, []]);
  });

  test('a mistake in the config or the variable stops the run', async () => {
    const typo = await run({ ...PROBE, 'strict-doubles.config.json': '{\n  "preset": "strcit"\n}' });
    expect(typo.output).toContain('strict-doubles.config.json:2:13: unknown preset "strcit". Did you mean "strict"?');
    const variable = await run(PROBE, { env: { STRICT_DOUBLES: 'of' } });
    expect(variable.output).toContain('STRICT_DOUBLES: unknown value "of". Did you mean "off"?');
    expect([typo.status, variable.status]).toEqual([1, 1]);
  });

  test('--bail leaves no finding on the lines of the tests that it cut off', async () => {
    const file = `const stock = vi.fn().mockReturnValue(1);
      test('fails by itself', () => expect(1).toBe(2));
      test('would use it', () => void stock());`;
    await expectCases(runner, { 'bail.test.js': file }, { args: ['--bail=1'] });
  });

  test('a stack overflow that ends the judging gets a notice, and fails nothing', async () => {
    // Where a real overflow strikes depends on the size of the stack.
    const file = `test('overflows', () => {
        globalThis[Symbol.for('strict-doubles')].runtime().host.watcher.recorder.call = function deeper() { deeper(); };
        vi.fn()();
      });
      test('is not judged', () => void vi.fn(() => 1));`;
    const { status, stderr } = await run({ 'deep.test.js': file });
    expect(stderr).toContain('strict-doubles gave no verdict in deep.test.js from the test "overflows" on');
    expect(status).toBe(0);
  });

  test('a fault of ours fails the file as ours, and no test', async () => {
    const file = `test('breaks our recorder', () => {
        const double = vi.fn();
        globalThis[Symbol.for('strict-doubles')].runtime().host.watcher.recorder.call = () => { throw new Error('a bug in the recorder'); };
        expect([double.mockReturnValue(1)(), double()]).toEqual([1, 1]);
      });
      test('is not judged', () => void vi.fn(() => 1));`;
    const broken = await run({ 'fault.test.js': file }, { config: { reporters: ['default'] } });
    expect([broken.status, ...statuses(broken)]).toEqual([1, 'passed', 'passed']);
    expect(broken.output.match(/strict-doubles ran into a fault of its own[^]*?a bug in the recorder/g)).toHaveLength(
      1,
    );
  });
});

test('JUnit XML has the whole message', async () => {
  const run = await runProject('vitest4', PROBE, { config: { reporters: ['junit'] } });
  expect(run.stdout).toContain(MESSAGE);
});

test('outside Jest and Vitest, the setup stops', async () => {
  const root = createProject('vitest4', {});
  const run = await execute('vitest4', root, 'node', ['--require', 'strict-doubles/setup', '--eval', '0']);
  fs.rmSync(root, { recursive: true });
  expect(run.stderr).toContain(
    'strict-doubles cannot watch this run: it runs under Jest and Vitest, and found neither.',
  );
  expect(run.status).toBe(1);
});

test('an unknown version of the runner stops the run', async () => {
  const manifest = JSON.stringify({ name: 'vitest', version: '99.0.0' });
  const files = { 'own.test.js': `test('x', () => {});`, 'node_modules/vitest/package.json': manifest };
  const root = createProject('vitest4', {
    ...files,
    'vitest.config.mjs': `export default { test: { globals: true, setupFiles: ['strict-doubles/setup'] } };`,
  });
  const run = await execute('vitest4', root, path.join(runnerHome('vitest4'), 'node_modules', '.bin', 'vitest'), [
    'run',
  ]);
  fs.rmSync(root, { recursive: true });
  expect(run.output).toContain('it supports Vitest 2.1 to 5, and this is Vitest 99.0.0.');
});

test('changed internals stop the run', async () => {
  const config = { setupFiles: ['./change.js', 'strict-doubles/setup'], sequence: { setupFiles: 'list' } };
  const change = 'const { fn } = vi; vi.fn = () => Object.assign(() => {}, { ...fn(), mock: {} });';
  const run = await runProject('vitest4', { ...PROBE, 'change.js': change }, { config });
  expect(run.output).toContain(
    'strict-doubles cannot watch this run: Vitest has no internal "calls". Update strict-doubles',
  );
});

describe('an internal that keeps its name and changes its meaning stops the run, with no finding', () => {
  const files = { 'used.test.js': `test('uses its answer', () => { expect(vi.fn(() => 1)()).toBe(1); });` };

  test('under Jest', async () => {
    const environment = `module.exports = class extends require('jest-environment-node').TestEnvironment {
      constructor(...given) {
        super(...given);
        const mocker = this.moduleMocker;
        const native = mocker._makeComponent;
        mocker._makeComponent = (...args) => native.apply(Object.create(mocker, { _invocationCallCounter: { value: 1, writable: true } }), args);
      }
    };`;
    const run = await runProject(
      'jest30',
      { ...files, 'environment.js': environment },
      { config: { testEnvironment: './environment.js' } },
    );
    expect(run.output).toContain("cannot watch this run: the internals of Jest no longer show a double's calls.");
    expect([run.status, run.report.findings]).toEqual([1, []]);
  });

  test('under Vitest', async () => {
    const config = { setupFiles: ['./change.js', 'strict-doubles/setup'], sequence: { setupFiles: 'list' } };
    const change = `const { fn } = vi; vi.fn = (body) => Object.assign(fn(body), { getMockImplementation() {} });`;
    const used = { 'used.test.js': files['used.test.js'].replace('(() => 1)', '().mockReturnValue(1)') };
    const run = await runProject('vitest4', { ...used, 'change.js': change }, { config });
    expect(run.output).toMatch(/internals of Vitest no longer show a double's\s+calls/);
    expect([run.status, run.report.findings]).toEqual([1, []]);
  });
});

test('in Cloudflare Workers the setup loads and does nothing, and only the doubles of the API refuse', async () => {
  const load = `Object.defineProperty(globalThis, 'navigator', { value: { userAgent: 'Cloudflare-Workers' } });
    await import('strict-doubles/setup');
    const { configure, lenient, mock } = await import('strict-doubles');
    configure({ preset: 'strict' });
    lenient();
    mock();`;
  const args = ['--input-type=module', '-e', load];
  const { stderr } = await execute('vitest4', runnerHome('vitest4'), process.execPath, args);
  expect(stderr).toContain(
    'strict-doubles: its doubles and matchers need the setup, which checks nothing here in Cloudflare Workers.',
  );
});

test('the remedy of an unused answer starts with the doubt where its test may not reach the code', async () => {
  const { report } = await runProject('vitest4', {
    'bus.js': 'export const on = () => {};',
    'a.test.js': `import './bus.js';
vi.mock('./bus.js', () => ({ on: vi.fn((handler) => handler()) }));
const [one, other] = [vi.fn(), vi.fn()];
afterEach(() => void vi.resetAllMocks());
test('error', () => void one.mockRejectedValue(new Error('down')));
test('acts', () => void one.mockImplementation((done) => done()));
test('none used', () => { one.mockReturnValue(1); other.mockReturnValue(2); });
test('one used', () => { one.mockReturnValue(1); other.mockReturnValue(2)(); });
test('one ruled out', () => { one.mockReturnValue(1); other.mockReturnValue(2); expect(other).not.toBeCalled(); });`,
  });
  expect(report.findings.map(({ test, sign }) => [test, sign])).toEqual([
    ['error', 'the answer is an error, so an error path never ran'],
    ['acts', 'the answer does more than give a value, and that never happened'],
    ['none used', "none of the test's own answers was used"],
    ['none used', "none of the test's own answers was used"],
    ['one used', undefined],
    ['one ruled out', undefined],
    [null, undefined],
  ]);
  expect(report.findings.map(({ advice }) => advice.id).slice(3)).toEqual([
    'mayNotReach',
    'delete',
    'assertUncalled',
    'delete',
  ]);
  expect(report.findings[0].remedy).toMatch(/^This test may not reach the code that it was written for: /);
});
