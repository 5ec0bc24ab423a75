// What only one of the runners has.
import { expect, test } from 'vitest';
import { runProject } from '../../support/project.js';
import { openProject, steady } from '../../support/report.js';

test('Jest: workers, colour, a DOM tree, and a value too deep for the runner', async () => {
  const files = {
    'dom.test.js': `const list = (last) => Object.assign(document.createElement('ul'), { innerHTML: '<li>tea</li>' + last });
test('a DOM tree', () => {
  expect(list('<li class="new">cup</li>')).toEqual(list('<li>mug</li>'));
});`,
    'deep.test.js': `const nested = (leaf) => Array.from({ length: 10000 }).reduce((inner) => [inner], leaf);
test('10,000 levels', () => {
  expect(nested(1)).toEqual(nested(2));
});`,
  };
  const config = { testEnvironment: 'jsdom' };
  const options = { config, args: ['--maxWorkers=2', '--no-cache'], env: { NO_COLOR: undefined, FORCE_COLOR: '1' } };
  const { output, root } = await runProject('jest30', files, options);
  // eslint-disable-next-line no-control-regex
  const named = output.replace(/\u001b\[(\d+)m/g, (_, code) => ({ 31: '<red>', 32: '<green>' })[code] ?? '');
  await expect(steady(named.replaceAll('<red>FAIL', 'FAIL'), root)).toMatchFileSnapshot('expected/features.jest.txt');
});

test('Vitest: soft assertions, retries, polling, unhandled errors and silence for passed tests', async () => {
  const files = {
    'a.test.js': `test('soft', () => {
  expect.soft(1).toBe(2);
  expect(3, 'the total').toBe(4);
});
test('retried', { retry: 1 }, () => {
  expect([{ id: 1, name: 'a name that Vitest cuts from its message' }]).toHaveLength(2);
});
test('polled', async () => {
  const send = vi.fn();
  send(1);
  console.log('from a test that failed');
  await vi.waitFor(() => expect(send).toHaveBeenCalledWith(2), { timeout: 30, interval: 10 });
});
test('passes', async () => {
  console.log('from a test that passed');
  Promise.reject(Object.assign(new Error('nobody caught it'), { code: 'E_LATE' }));
  await new Promise((resolve) => setTimeout(resolve));
});
const dial = async () => {
  throw Object.assign(new Error('refused'), { port: 5432 });
};
test('rejected', async ({ annotate }) => {
  await annotate('the server is down on Sundays');
  await expect(dial()).resolves.toBe(1);
});
test('flaky', { retry: 1 }, ({ task }) => {
  if (!task.result.retryCount) throw new Error('the first attempt');
});
test.fails('known to fail', () => expect(1).toBe(2));
test('needs a database', ({ skip }) => skip('no database'));`,
  };
  const { output, root, status } = await runProject('vitest4', files, { args: ['--silent=passed-only'] });
  await expect(steady(output, root)).toMatchFileSnapshot('expected/features.vitest.txt');
  expect(status).toBe(1);
});

test('Vitest: a dead worker, a syntax error, a slow test, a leak and a limit on imports', async () => {
  const files = {
    'dies.test.js': `test('dies', () => process.kill(process.pid, 'SIGKILL'));`,
    'syntax.test.js': `const total = ;`,
    'leaks.test.js': `test('leaks', () => {
  setTimeout(() => {}, 60_000);
  return new Promise((resolve) => setTimeout(resolve, 5));
});`,
  };
  const importDurations = { failOnDanger: true, limit: 1, thresholds: { warn: 0, danger: 0 } };
  const config = { detectAsyncLeaks: true, slowTestThreshold: 1, experimental: { importDurations } };
  const { output } = await runProject('vitest4', files, { config });
  expect(output).toMatch(/^FAIL dies\.test\.js \(.*its worker stopped/m);
  expect(output).toContain('> 1 | const total = ;');
  expect(output).toMatch(/^PASS leaks.*\n {2}slow {2}leaks \(/m);
  expect(output).toContain('Timeout leaking in leaks.test.js');
  expect(output).toContain('exceeded the danger threshold');
  expect(output).toMatch(/^Files +2 failed, 1 passed, 3 total\nTests .*\nErrors +3 outside tests$/m);
});

test('Jest: a flaky test, the stack of a warning, and obsolete snapshots that fail a filtered run', async () => {
  const files = {
    'a.test.js': `vi.retryTimes(1, { logErrorsBeforeRetry: true });
const warn = () => console.warn('deprecated');
let attempts = 0;
test('flaky', () => {
  if (attempts++ === 0) throw new Error('the first attempt');
  warn();
});`,
    '__snapshots__/gone.test.js.snap': '',
  };
  const { output, root, status } = await runProject('jest30', files, { args: ['--verbose=false', '-t', 'flaky'] });
  await expect(steady(output, root)).toMatchFileSnapshot('expected/summary.jest.txt');
  expect(status).toBe(1);
});

test('Jest: the report gets out after a test in the same process has replaced standard error and fs', async () => {
  const project = openProject('jest29', {
    'a.test.js': `test('silences all', () => {
  process.stderr.write = () => true;
  for (const name of ['readFileSync', 'writeFileSync', 'mkdirSync']) require('fs')[name] = () => {};
  const load = vi.fn(() => 1);
});`,
  });
  const { output } = await project.run(['-i'], { STRICT_DOUBLES_JSON: 'out/report.json' });
  expect(output).toContain('load was given an answer that no call used.');
  expect(project.readJson('out/report.json').findings.map(({ line }) => line)).toEqual([4]);
});
