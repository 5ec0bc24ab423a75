// Each cost of watching, as a ratio.
import { benchProject, median, pairedRatio, PRELUDE, using } from './measure.mjs';

const CALLS = `${PRELUDE}
test('calls', () => {
  const double = vi.fn().mockReturnValue(1);
  const rounds = [];
  for (let round = 0; round < 200; round += 1) {
    const start = performance.now();
    for (let call = 0; call < 2000; call += 1) double(call, 'text');
    rounds.push(performance.now() - start);
    double.mockClear();
  }
  report(rounds.sort((one, other) => one - other)[100]);
});`;

/** A watched call with primitive arguments, against a native one. */
export const call = (runner, pairs) =>
  using(benchProject(runner, { 'calls.test.js': CALLS }), (project) =>
    pairedRatio(pairs, async (watched) => (await project.run(watched)).reported[0]),
  );

/** Each round is a test, and lasts until the next one starts, so that it includes the judging at teardown. */
const rounds = (body) => `${PRELUDE}const starts = [];
for (let round = 0; round < 200; round += 1) test('round ' + round, () => {
  starts.push(processorTime());
  for (let count = 0; count < 50; count += 1) { ${body} }
});
afterAll(() => report(starts.slice(1).map((start, round) => start - starts[round]).sort((one, other) => one - other)[100]));`;

const callsOf = (count, args) => `for (let call = 0; call < ${count}; call += 1) double(${args});`;
const stub = (count, args) => `const double = vi.fn(() => 1); ${callsOf(count, args)}`;
const mock = (count, args) => `const double = vi.fn(); ${callsOf(count, args)} expect(double).toHaveBeenCalled();`;

const FRESH_DOUBLES = {
  'a stub, 3 calls': stub(3, '{ id: call }'),
  'a mock, 3 calls': mock(3, '{ id: call }'),
  'a stub, 200 calls': stub(200, 'call'),
  'a mock, 200 calls': mock(200, 'call'),
  'a stub, 200 objects': stub(200, '{ id: call }'),
};

/** No setup, only the stack frames that give a stub and its three calls their lines, taken as cheaply as V8 allows. */
const FRAMES_ALONE = `import vm from 'node:vm';
const frames = Number(process.env.FRAMES);
const takeLine = vm.runInContext(
  \`Object.assign(Error, { stackTraceLimit: 1, prepareStackTrace: (_, frames) => frames });
  (function takeLine() {
    const holder = {};
    Error.captureStackTrace(holder, takeLine);
    const [frame] = holder.stack;
    return [frame.getFileName(), frame.getLineNumber(), frame.getColumnNumber()];
  })\`,
  vm.createContext(vm.constants.DONT_CONTEXTIFY),
);
${rounds(`${stub(3, '{ id: call }')} for (let frame = 0; frame < frames; frame += 1) takeLine();`)}`;

/** Making a double and calling it, which is what tests do, against the runner alone. */
export async function* fresh(runner, pairs) {
  for (const [name, body] of Object.entries(FRESH_DOUBLES)) {
    const ratio = await using(benchProject(runner, { 'fresh.test.js': rounds(body) }), (project) =>
      pairedRatio(pairs, async (watched) => (await project.run(watched)).reported[0]),
    );
    yield [name, ratio];
  }
  const floor = await using(benchProject(runner, { 'floor.test.js': FRAMES_ALONE }), (project) =>
    pairedRatio(pairs, async (framed) => (await project.run(false, { FRAMES: framed ? '4' : '0' })).reported[0]),
  );
  yield ['the first, frames alone', floor];
}

const filesOf = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.test.js`, text]));

/** The time between a setup file before ours and one after it, less that time without ours, against an empty file's run. */
export function load(runner, pairs) {
  const count = 30;
  const files = {
    ...filesOf(count, `test('empty', () => {});`),
    'before.js': 'globalThis.startedAt = performance.now();',
    'after.js': `const endedAt = performance.now();\nrequire('node:fs').appendFileSync('figures.txt', endedAt - startedAt + '\\n');`,
  };
  return using(benchProject(runner, files, [['./before.js'], ['./after.js']]), async (project) => {
    const shares = [];
    for (let pair = 0; pair <= pairs; pair += 1) {
      const [bare, watched] = [await project.run(false), await project.run(true)];
      shares.push((median(watched.reported) - median(bare.reported)) / (bare.ms / count));
    }
    return median(shares.slice(1));
  });
}

/** The difference of two whole runs would drown in noise, so a profiler counts the time spent in our files. */
const profiled = (tests) => `${PRELUDE}import { Session } from 'node:inspector';
const size = Number(process.env.SIZE);
const profiler = new Session();
beforeAll(() => {
  profiler.connect();
  profiler.post('Profiler.enable');
  profiler.post('Profiler.setSamplingInterval', { interval: 200 });
  profiler.post('Profiler.start');
});
afterAll(() => profiler.post('Profiler.stop', (_, { profile }) => {
  const ours = profile.nodes.filter(({ callFrame }) => callFrame.url.includes('strict-doubles/dist'));
  report(ours.reduce((samples, node) => samples + node.hitCount, 0));
}));
${tests}`;

const MANY_TESTS = `for (let index = 0; index < size * 1000; index += 1) test('test ' + index, () => {
  const [find, save] = [vi.fn().mockReturnValue(index), vi.fn()];
  save({ id: find() });
  expect(save).toHaveBeenCalledWith({ id: index });
});`;

const MANY_CALLS = `test('calls', () => {
  const save = vi.fn();
  for (let index = 0; index < size * 20000; index += 1) save({ id: index });
  for (let index = 0; index < size * 100; index += 1) expect(save).toHaveBeenNthCalledWith(index + 1, { id: index });
});`;

const growth = (tests) => (runner, pairs) =>
  using(benchProject(runner, { 'growth.test.js': profiled(tests) }), (project) =>
    pairedRatio(
      Math.min(pairs, 3),
      async (large) => (await project.run(true, { SIZE: large ? '10' : '1' })).reported[0],
    ),
  );

/** Our time for 10,000 tests in a file, against that for 1,000. */
export const tests = growth(MANY_TESTS);
/** Our time for ten times the calls, and the assertions on them, in one test. */
export const calls = growth(MANY_CALLS);
