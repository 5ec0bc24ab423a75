import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { resolveOptions } from '../../../src/reporter/options.ts';
import { fileLines } from '../../../src/reporter/terminal/file-lines.ts';
import { Progress } from '../../../src/reporter/terminal/progress.ts';
import { PLAIN, styleFor } from '../../../src/reporter/terminal/style.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

test.for([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { TERM: 'dumb' }, false],
  [true, { FORCE_COLOR: '0' }, false],
  [true, { FORCE_COLOR: 'false' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [false, { FORCE_COLOR: '1', NO_COLOR: '1' }, true],
])('with isTTY %s and %j, colour is %s', ([isTTY, variables, coloured]) => {
  for (const name of ['NO_COLOR', 'FORCE_COLOR', 'TERM']) vi.stubEnv(name, variables[name]);
  expect(styleFor({ isTTY }, '.').colors.red('a')).toBe(coloured ? '\u001b[31ma\u001b[39m' : 'a');
});

/** What a short run writes, with the control sequences of the live line named. */
function transcript(isTTY) {
  for (const name of ['CI', 'TERM']) vi.stubEnv(name, undefined);
  vi.useFakeTimers();
  let written = '';
  const stream = { isTTY, write: (text) => (written += text) };
  const progress = new Progress(stream, PLAIN, 2);
  progress.fileStarted('a.test.js');
  progress.testEnded(true);
  vi.advanceTimersByTime(100);
  stream.write('half a line, ');
  vi.advanceTimersByTime(100);
  stream.write('from elsewhere\n');
  progress.logged({ kind: 'stdout', origin: 'a.test.js', text: '\u001b[31m::red\u001b[39m\u001b[2J\n' });
  progress.fileEnded({ testFile: 'a.test.js', state: 'failed', tests: [{ state: 'failed' }], duration: 3 });
  vi.advanceTimersByTime(100);
  progress.stop();
  vi.advanceTimersByTime(100);
  return written.replaceAll('\r\u001b[K', '<erase>').replaceAll('\u001b[?7l', '<').replaceAll('\u001b[?7h', '>');
}

const LINES =
  'half a line, from elsewhere\nstdout  a.test.js\n  \\::red\\u001b[2J\nFAIL a.test.js (1 test, 1 failed, 3 ms)\n';

test('a pipe gets plain lines', () => {
  expect(transcript(false)).toBe(LINES);
});

test('a terminal gets a live line, which gives way to other output and is gone at the end', () => {
  expect(transcript(true)).toBe(
    '<erase><RUNS 0/2 files, 0 tests, 0 s >' +
      '<erase><RUNS 0/2 files, 0 tests, 0 s a.test.js>' +
      '<erase><RUNS 0/2 files, 1 test, 1 failed, 0 s a.test.js>' +
      `<erase>${LINES}` +
      '<erase><RUNS 1/2 files, 1 test, 1 failed, 0 s ><erase>',
  );
});

const thrown = (text) => ({ block: null, error: { text, frames: [] } });
const FINDING = thrown('StrictDoublesError: unused-stub');

test.for([
  ['1 finding on shared lines', [FINDING], { findings: [{ severity: 'error' }, { severity: 'warn' }] }],
  ['2 findings on shared lines, 1 error outside tests', [FINDING, FINDING, thrown('Error: in a hook')], undefined],
  ['a fault in strict-doubles', [thrown('StrictDoublesFault: ours')], { findings: [] }],
])('a file that fails while its tests pass says why: %s', ([reason, errors, record]) => {
  let written = '';
  const file = { testFile: 'a.test.js', state: 'failed', tests: [{ state: 'passed' }], duration: 3, errors, record };
  new Progress({ write: (text) => (written += text) }, PLAIN, 1).fileEnded(file);
  expect(written).toBe(`FAIL a.test.js (1 test, ${reason}, 3 ms)\n`);
});

test.for([
  [
    { jsn: 'a' },
    'strict-doubles/reporter has no option "jsn". Its options are json, maxDiffLines, annotations, jobSummary.',
  ],
  [{ json: true }, 'The option "json" of strict-doubles/reporter must be the path of a file, not true.'],
  [
    { maxDiffLines: '5' },
    'The option "maxDiffLines" of strict-doubles/reporter must be a whole number, or 0 for no limit, not "5".',
  ],
])('the options %j are refused', ([options, message]) => {
  expect(() => resolveOptions(options)).toThrow(new Error(message));
});

test.for([{ maxDiffLines: -1 }, { maxDiffLines: 1.5 }, { json: '' }, { annotations: 'false' }, { jobSummary: 0 }])(
  'the value of %j is refused',
  (options) => {
    expect(() => resolveOptions(options)).toThrow(`The option "${Object.keys(options)}"`);
  },
);

test.for([
  [undefined, 'given.json'],
  [' ', 'given.json'],
  ['other.json ', 'other.json'],
])('with STRICT_DOUBLES_JSON=%j, the report goes to %s', ([variable, json]) => {
  vi.stubEnv('STRICT_DOUBLES_JSON', variable);
  const others = { maxDiffLines: 0, annotations: false, jobSummary: undefined };
  expect(resolveOptions({ json: 'given.json', ...others })).toEqual({ json, ...others });
});

test.for([
  [{ isTTY: true, columns: 60 }, 60],
  [{ isTTY: true, columns: 0 }, Infinity],
  [{ isTTY: false, columns: 60 }, Infinity],
])('text for %j wraps at %d', ([stream, width]) => {
  expect(styleFor(stream, '.').width).toBe(width);
});

test('a terminal in CI gets no live line', () => {
  vi.stubEnv('CI', 'true');
  vi.stubEnv('TERM', 'xterm');
  const written = [];
  new Progress({ isTTY: true, write: (text) => written.push(text) }, PLAIN, 1).stop();
  expect(written).toEqual([]);
});

test('a file lists its retried, slow and skipped tests', () => {
  const errors = [{ text: 'Error: no', detail: 'a diff', frames: [{ file: 'a.js', line: 1, column: 2 }] }];
  const tests = [
    { name: 'a > b', state: 'passed', retries: { count: 1, errors } },
    { name: 'c', state: 'failed', retries: { count: 2, errors: [] }, slowDuration: 900 },
    { name: 'd', state: 'passed', slowDuration: 1500 },
    ...['offline', 'later', 'offline', undefined].map((skipReason) => ({ name: 'e', state: 'skipped', skipReason })),
  ];
  const file = { testFile: 'a.js', project: 'web', state: 'failed', tests, duration: 3, heap: 50.9 * 2 ** 20 };
  expect(fileLines({ ...file, errors: [thrown('Error: in a hook')] }, PLAIN)).toEqual([
    'FAIL [web] a.js (7 tests, 1 failed, 4 skipped, 3 ms, 50 MB heap)',
    '  flaky  a › b (passed on attempt 2)',
    '    Error: no',
    '    a diff',
    '      at a.js:1:2',
    '  retried  c (failed on attempt 3)',
    '  slow  d (1.5 s)',
    '  skipped  2 tests (offline)',
    '  skipped  e (later)',
  ]);
});

test.for([
  [{ state: 'passed' }, 'PASS a.js (0 tests, 3 ms)'],
  [{ state: 'skipped' }, 'SKIP a.js (0 tests, 3 ms)'],
  [{ state: 'failed', abandoned: true }, 'FAIL a.js (0 tests, its worker stopped, 3 ms)'],
])('a file with %j is shown as %s', ([changes, line]) => {
  expect(fileLines({ testFile: 'a.js', tests: [], errors: [], duration: 3, ...changes }, PLAIN)).toEqual([line]);
});

test.for([
  ['--no-color', '1', false],
  ['--colors=false', '1', false],
  ['--colors', '0', true],
])('the flag %s goes over FORCE_COLOR=%s', ([flag, forced, coloured]) => {
  const { argv } = process;
  onTestFinished(() => void (process.argv = argv));
  process.argv = ['node', 'jest', flag];
  vi.stubEnv('FORCE_COLOR', forced);
  expect(styleFor({}, '.').colors.isColorSupported).toBe(coloured);
});
