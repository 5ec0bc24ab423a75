import { expect, test } from 'vitest';
import { passesFunction, Senders } from '../../../src/recording/senders.ts';
import { demandsCall, forbidsCall } from '../../../src/recording/verifications.ts';
import { startRecording } from '../../support/recording.js';

/** The sender of one line after some tests, each of which calls a double from there. */
function senderAfter(tests, traits) {
  const { recorder, timeline, period: first, double, siteAt, startTest, call } = startRecording();
  const senders = new Senders(() => false);
  Object.assign(double, traits);
  timeline.end(first, true);
  for (const { passed = true, lenient = false, calls = true, reads, made } of tests) {
    const period = Object.assign(startTest('a'), { lenient });
    if (calls)
      recorder.usageOf(double).tracedCalls.push(Object.assign(call(), { site: siteAt(7), traced: true }, made));
    if (reads) recorder.read(double);
    timeline.end(period, passed);
    senders.add(period);
  }
  return senders.inFile.get(siteAt(7));
}

const answered = (changes) => ({ made: { answer: { site: {}, method: 'mockReturnValue', span: 'once', ...changes } } });

test.for([
  ['no test looks at it', false, [{}, {}]],
  ['one test reads its calls', true, [{ reads: true }, {}]],
  ['only a test that fails reads them', false, [{}, { reads: true, passed: false }]],
  ['a later test reads them and makes none', true, [{}, { reads: true, calls: false }]],
  ['its last call takes a once-answer', false, [answered({})]],
  ['its answer is bound to arguments', true, [answered({ bound: [] })]],
  ['its answer is an error', true, [answered({ method: 'mockRejectedValue' })]],
  ['a library gave its answer', true, [answered({ site: undefined })]],
])('where %s, a line is checked: %s', ([, isChecked, tests]) => {
  expect(senderAfter(tests).isChecked).toBe(isChecked);
});

test('the passing tests that ran a line are counted, and five are kept', () => {
  const others = [{ passed: false }, { made: { late: true } }, { made: { stray: true } }];
  const { tests, testCount } = senderAfter([...Array(7).fill({}), ...others]);
  expect([tests.size, testCount]).toEqual([5, 7]);
});

test.for([
  [[true, true], true],
  [[true, false], false],
  [[false, true], false],
])('a line that runs in tests whose leniency is %j is lenient: %s', ([flags, isLenient]) => {
  expect(senderAfter(flags.map((lenient) => ({ lenient }))).ran.isLenient).toBe(isLenient);
});

test.for([
  [[1, String], true],
  [['click', undefined], true],
  [['click'], false],
  [['click', undefined, 1], false],
])('the arguments %o may hand over a function: %s', ([args, expected]) => {
  expect(passesFunction({ args })).toBe(expected);
});

test.for([
  [{ matcher: 'toHaveBeenCalled' }, true, false],
  [{ matcher: 'toHaveBeenCalled', negated: true }, false, true],
  [{ matcher: 'toHaveBeenCalledWith', expected: [0] }, true, false],
  [{ matcher: 'toHaveBeenCalledTimes', expected: [0] }, false, true],
  [{ matcher: 'toHaveBeenCalledTimes', expected: [1] }, true, false],
  [{ matcher: 'toHaveBeenCalledTimes', expected: [1], negated: true }, false, false],
  [{ matcher: 'toHaveReturned', negated: true }, false, false],
  [{ count: { min: 0, max: 0 } }, false, true],
  [{ count: { min: 0, max: 1 } }, false, false],
  [{ count: { min: 1, max: 1 } }, true, false],
])('%j demands a call: %s, and forbids one: %s', ([changes, demands, forbids]) => {
  const claim = { negated: false, expected: [], ...changes };
  expect([demandsCall(claim), forbidsCall(claim)]).toEqual([demands, forbids]);
});

test('a line that calls a lenient double is lenient in any test', () => {
  expect(senderAfter([{}], { exemption: 'lenient' }).ran.isLenient).toBe(true);
});

test('a call of a spy that runs the real code counts as checked', () => {
  expect(senderAfter([{}], { origin: 'spy' }).isChecked).toBe(true);
});
