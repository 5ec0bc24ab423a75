import { describe, expect, test } from 'vitest';
import { markLenient } from '../../../src/recording/leniency.ts';
import { argumentsAtCall } from '../../../src/recording/shown-calls.ts';
import { startRecording } from '../../support/recording.js';

describe('answers', () => {
  test('a call counts for the answer whose implementation runs', () => {
    const { give, call, period, double } = startRecording();
    const [lasting, first, second] = [give(), give({ span: 'once' }), give({ span: 'once' })];
    for (const answer of [second, lasting, lasting]) call(answer.implementation);
    expect([lasting.uses, first.uses, second.uses]).toEqual([2, 0, 1]);
    expect([double.queue, period.usages.get(double).served]).toEqual([[first], [second, lasting]]);
  });

  test.for([
    ["another line's", { line: 99 }, { overwritten: true, uses: 0 }],
    ["the same line's", {}, { overwritten: false, uses: 0 }],
    ["a library's", { line: null }, { overwritten: false, uses: 1 }],
    ["another instance's", { holder: () => {} }, { overwritten: false, uses: 0 }],
    ['an argument-bound', { bound: [] }, { overwritten: false, uses: 0 }],
  ])('what %s answer does to the one before it', ([, options, state]) => {
    const { give } = startRecording();
    const earlier = give();
    give(options);
    expect(earlier).toMatchObject(state);
  });

  test('a once-answer leaks only after its test has ended', () => {
    const { give, call, timeline, period, double, startTest } = startRecording();
    const [own, left, lasting] = [give({ span: 'once' }), give({ span: 'once' }), give()];
    call(own.implementation);
    timeline.end(period, true);
    const next = startTest('second');
    call(left.implementation);
    call(lasting.implementation);
    expect([period, next].map(({ usages }) => usages.get(double).leaks.map(({ answer }) => answer))).toEqual([
      [],
      [left],
    ]);
  });

  test("a reset empties one function's queue, and a reset of all empties every queue", () => {
    const { give, recorder, double, mock } = startRecording();
    give({ span: 'once' });
    const other = give({ span: 'once', holder: () => {} });
    recorder.reset(double, mock);
    expect(double.queue).toEqual([other]);
    recorder.resetQueues();
    expect(double.queue).toEqual([]);
  });

  test('a once-answer that is handed out counts as used, and no other does', () => {
    const { give, recorder, double } = startRecording();
    const answers = [give({ span: 'once' }), give({ span: 'once' }), give()];
    recorder.handedOut(double, answers[1].implementation);
    expect(answers.map(({ uses }) => uses)).toEqual([0, 1, 0]);
  });

  test("a dispatcher's call goes to its fallback until an answer matches", () => {
    const { give, call, recorder } = startRecording();
    const [fallback, bound, dispatcher] = [give(), give({ bound: [1] }), () => {}];
    recorder.dispatch(dispatcher, fallback.implementation);
    const calls = [call(dispatcher), call(dispatcher)];
    recorder.matched(bound);
    expect(calls.map(({ answer }) => answer)).toEqual([fallback, bound]);
    expect([fallback.uses, bound.uses]).toEqual([1, 1]);
  });
});

describe('calls', () => {
  test('keep their arguments as they were', () => {
    const [{ call }, rows] = [startRecording(), [1]];
    const made = call(undefined, [rows]);
    rows.push(2);
    expect(argumentsAtCall(made)).toEqual([[1]]);
  });

  test('count once when they are forwarded within one double', () => {
    const { give, call, mock, period, double } = startRecording();
    const answer = give();
    call(mock, ['outer']);
    call(answer.implementation, ['inner']);
    expect(period.usages.get(double).calls).toMatchObject([{ args: ['outer'], forwardedArgs: ['inner'], answer }]);
  });

  test.for([
    ['before', 1],
    ['body', 0],
    ['after', 1],
  ])('after a clear in the phase %s number %i', ([phase, left]) => {
    const { call, recorder, period, double } = startRecording();
    call();
    period.phase = phase;
    recorder.clear('all');
    expect(period.usages.get(double).calls).toHaveLength(left);
  });

  test("the runner's own read of them is taken back", () => {
    const { recorder, period, double } = startRecording();
    recorder.read(double);
    recorder.unread(double);
    expect([period.usages.get(double).reads, double.timesChecked, period.lastRead]).toEqual([0, 0, undefined]);
  });
});

test('a spy that an earlier test left in place goes to the line that asks for it again', () => {
  const { recorder, timeline, period, siteAt, startTest } = startRecording();
  const spy = recorder.create({ origin: 'spy', site: siteAt(1), method: 'spyOn' });
  recorder.read(spy);
  recorder.respy(spy, siteAt(2));
  expect([spy.site.line, spy.timesChecked]).toEqual([1, 1]);
  timeline.end(period, true);
  startTest('second');
  recorder.respy(spy, siteAt(3));
  expect([spy.site.line, spy.timesChecked, spy.madeIn.test.id]).toEqual([3, 0, 'second']);
});

describe('leniency', () => {
  const revoked = () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  };
  const behindGetter = (mock) => ({
    get send() {
      return mock;
    },
  });

  test.for([
    ['itself', (mock) => mock, 'lenient'],
    ['deep in an object', (mock) => ({ list: [{ mock }] }), 'lenient'],
    ['on a prototype', (mock) => Object.create({ mock }), 'lenient'],
    ['as a getter', (mock) => Object.defineProperty({}, 'size', { get: mock }), 'lenient'],
    ['beside a revoked proxy', (mock) => [revoked(), mock], 'lenient'],
    ["behind a module's getter", (mock) => Object.assign(behindGetter(mock), { __esModule: true }), 'lenient'],
    ['behind any other getter', behindGetter, undefined],
    ["among another double's calls", (mock) => Object.assign(() => {}, { mock: { calls: [[mock]] } }), undefined],
  ])('for a double %s', ([, hold, exemption]) => {
    const { recorder, mock, double } = startRecording();
    markLenient(recorder, hold(mock));
    expect(double.exemption).toBe(exemption);
  });
});

test.for([
  ['a loop', 3, {}],
  ['a loop, for a rule that needs them all', 20, { keepsSitesInLoops: true }],
  ['a logger', 1, { logs: true }],
  ['a loop that clears the double', 200, { clears: true }],
])('the calls of %s are traced %i times', ([, count, { keepsSitesInLoops = false, logs, clears }]) => {
  const { recorder, period, double, call } = startRecording();
  Object.assign(recorder, { keepsCallSites: true, keepsSitesInLoops });
  double.logs = logs;
  for (let turn = 0; turn < 201; turn += 1) {
    call();
    if (clears) recorder.clear(double);
  }
  expect(period.usages.get(double).tracedCalls).toHaveLength(count);
});

test('among the calls that `when` answers, the first of each run with one answer is traced', () => {
  const { recorder, period, double, give, call } = startRecording();
  recorder.keepsCallSites = true;
  const [one, other] = [give({ bound: [1] }), give({ bound: [2] })];
  recorder.usageOf(double).isDispatched = true;
  const dispatcher = () => {};
  for (const answer of [one, one, one, other, other, undefined, one]) {
    call(dispatcher);
    if (answer) recorder.matched(answer);
    else recorder.forward(double, [], undefined);
  }
  expect(period.usages.get(double).calls.map(({ traced }) => Number(traced ?? false))).toEqual([1, 0, 0, 1, 0, 1, 1]);
});

test.for([
  [2, undefined],
  [3, true],
])('with room for two copies of arguments, %i calls leave some uncopied: %s', ([count, expected]) => {
  const { recorder, period, double, call } = startRecording();
  recorder.copyLimits = { calls: 2, values: 10 };
  for (let turn = 0; turn < count; turn += 1) call(undefined, [{}]);
  expect(period.usages.get(double).hasUncopiedCalls).toBe(expected);
});

test.for([
  ['body', true],
  ['after', false],
])('a call in the phase %s that misses the answers of before a reset marks them wiped: %s', ([phase, wiped]) => {
  const { recorder, period, double, mock, give, call } = startRecording();
  const answers = [give(), give({ span: 'once' })];
  recorder.reset(double, mock);
  period.phase = phase;
  call();
  expect(answers).toMatchObject([{ wiped }, { wiped }]);
});
