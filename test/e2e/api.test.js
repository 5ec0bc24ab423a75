import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { isJest, runProject, RUNNERS } from '../support/project.js';

const page = fs.readFileSync(path.join(import.meta.dirname, '..', '..', 'docs', 'api.md'), 'utf8');
const EXAMPLES = [...page.matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code);

/** The examples as one file, each in a block of its own with what it imports. */
const examplesFile = () =>
  `import * as api from 'strict-doubles';\n` +
  EXAMPLES.map((code) => `{\n${code.replace(/^import (\{[^}]*\}) from 'strict-doubles';/, 'const $1 = api;')}}`).join(
    '\n',
  );

const FAILURES = `import { captor, defineMatcher, dummy, fake, mock, timeout, verify, when } from 'strict-doubles';
test('mismatch', () => {
  const rates = mock('rates');
  when(rates.lookUp).calledWith('DE').thenReturn(19);
  rates.lookUp('FR');
});
test('dummy', () => {
  dummy('clock').now();
});
test('unfinished', () => {
  const [find, send] = [vi.fn(), vi.fn()];
  when(find).calledWith('a');
  verify(send);
  verify(send, timeout(5)).called();
});
test('mock', async () => {
  const mailer = mock();
  await verify(mailer.send, timeout(1)).called();
});
test('spy', () => {
  const cache = { get: () => 1 };
  vi.spyOn(cache, 'get');
  cache.get('a');
  verify(cache.get).calledWith('b');
});
test('fake', async () => {
  const store = fake({ put() {}, flush: async () => { throw new Error('disk full'); } });
  const row = { id: 1 };
  store.put(row);
  row.id = 2;
  await store.flush();
});
test('native', () => {
  const odd = defineMatcher('an odd number', (number) => number % 2 === 1 || 'was even');
  expect({ id: 2, name: 'a' }).toEqual({ id: odd, name: captor() });
});
describe('hook', () => {
  beforeAll(() => {
    dummy('early').start();
  });
  test('never runs', () => {});
});`;

const where = ({ line, test, category, double }) => `${line} ${test} ${category} ${double}`;

describe.each(RUNNERS)('%s', (runner) => {
  let run;
  beforeAll(async () => {
    run = await runProject(
      runner,
      { 'examples.test.js': examplesFile(), 'failures.test.js': FAILURES },
      { args: ['--maxWorkers=1'] },
    );
  });

  test('the examples of the API page pass', () => {
    const { assertionResults } = run.results.find(({ name }) => name.endsWith('examples.test.js'));
    expect(assertionResults.map(({ status, failureMessages }) => [status, ...failureMessages].join())).toEqual(
      page.match(/^test\(/gm).map(() => 'passed'),
    );
  });

  test('a thrown finding is reported once, and each has its category', () => {
    expect(run.report.findings.map((finding) => [where(finding), finding.message, finding.remedy]).sort()).toEqual([
      [
        '12 unfinished stub find',
        'when(find) was never given an answer, so it stubs nothing.',
        'Go on with .thenReturn(…) or another answer, or delete it.',
      ],
      [
        '13 unfinished mock send',
        'verify(send) was never completed, so it checks nothing.',
        'Go on with .calledWith(…) or .called(), or delete it.',
      ],
      [
        '14 unfinished mock send',
        'verify(send) waits for calls and was not awaited, so it checks nothing.',
        'Put await before it.',
      ],
      [
        '4 mismatch stub rates.lookUp',
        'rates.lookUp was called with arguments that none of its answers expects.',
        'Correct the arguments here or in the code, or add an answer for this call. To keep it: lenient(rates.lookUp).',
      ],
      [
        '8 dummy dummy clock',
        'clock is a dummy, and the code used it.',
        'Pass a real value, a mock() or a fake() in its place, or find out why the code needs it.',
      ],
    ]);
    const { assertionResults } = run.results.find(({ name }) => name.endsWith('failures.test.js'));
    expect(assertionResults.find(({ title }) => title === 'mismatch').failureMessages).toHaveLength(1);
  });

  test('failures go under their role, with their calls', () => {
    const inTests = run.report.failures.filter(({ test }) => !test.startsWith('hook'));
    const calls = (failure) => failure.calls.map(({ line, message }) => `${line} ${message}`);
    expect(inTests.map((failure) => [where(failure), failure.message, ...calls(failure)]).sort()).toEqual([
      ['18 mock mock mailer.send', 'mailer.send was never called, but 1 call was expected within 1 ms.'],
      ['24 spy spy cache.get', 'cache.get was called with other arguments than expected.', '23 Call 1: shown above'],
      ['27 fake fake store', 'Error: disk full', '29 Call 1: store.put({ id: 1 })', '31 Call 2: store.flush()'],
      ['35 native value null', 'The value does not equal the expected one.'],
    ]);
    expect(inTests.find(({ test }) => test === 'native').detail).toContain('id (was even)');
  });

  test('what is thrown outside a test is not lost', () => {
    expect(run.output).toContain('early is a dummy, and the code used it.');
  });
});

const UNJUDGED = `import { dummy, mock, verify, when } from 'strict-doubles';
const rate = vi.fn();
test('stubs and verifies', () => {
  const mailer = mock('mailer');
  when(rate).calledWith('DE').thenReturn(19);
  const mail = { rate: rate('DE') };
  mailer.send(mail);
  mail.rate = 0;
  verify(mailer.send).calledWith({ rate: 19 });
  expect(() => verify(mailer.send).calledWith('other')).toThrow();
  expect(rate('FR')).toBeUndefined();
  dummy('logger').info('sent');
});
test('the stubbing has ended', () => {
  expect(rate.getMockImplementation()).toBeUndefined();
});`;

describe.each(['jest29', 'vitest4'])('%s', (runner) => {
  const files = { 'one.test.js': UNJUDGED, 'two.test.js': UNJUDGED };
  const args = ['--maxWorkers=1', ...(isJest(runner) ? [] : ['--no-isolate'])];

  test.each([
    ['off', []],
    ['warn', ['argument-mismatch', 'dummy-used']],
  ])('with STRICT_DOUBLES=%s the API works, and throws no finding', async (mode, rules) => {
    const { status, output, report } = await runProject(runner, files, { args, env: { STRICT_DOUBLES: mode } });
    expect(status, output).toBe(0);
    const found = (report?.findings ?? []).filter(({ file }) => file === 'two.test.js');
    expect(found.map(({ rule }) => rule).sort()).toEqual(rules);
  });

  test('without the setup file, the API says so', async () => {
    const source = `import * as api from 'strict-doubles';
      test.each(['mock', 'dummy', 'fake', 'when', 'verify', 'inOrder', 'verifyNoInteractions', 'any', 'captor'])('%s', (name) => {
        expect(() => api[name]()).toThrow(
          new Error('strict-doubles: ' + name + '() needs the setup file. Put "strict-doubles/setup" first in the runner\\'s "setupFiles".'),
        );
      });`;
    const { results } = await runProject(runner, { 'bare.test.js': source }, { config: { setupFiles: [] } });
    expect(results[0].assertionResults.map(({ status }) => status)).toEqual(Array(9).fill('passed'));
  });
});
