import { expect, test } from 'vitest';
import { recordOf, showCall, valuesAtCall } from '../../../src/recording/shown-calls.ts';
import { startRecording } from '../../support/recording.js';

/** A call with `argument`, shown after `changes` were made to that. */
function shownAfter(argument, changes) {
  const record = startRecording().call(undefined, [argument]);
  Object.assign(argument, changes);
  return showCall(record.args, record);
}

test.for([
  [{ current: 1 }, false],
  [{ value: 1, __v_isRef: true }, false],
  [{ current: 1, total: 9 }, true],
])('filling in %j later is a change to the argument: %s', ([argument, isChange]) => {
  const [key] = Object.keys(argument);
  expect(shownAfter({ ...argument }, { [key]: 2 }).argsAtCall !== undefined).toBe(isChange);
});

test('a value in the arguments leads to what was in its place at the call, if that differs', () => {
  const order = { id: 1, total: 5 };
  const shown = shownAfter(order, { total: 6 });
  expect([order, 6, 1].map((value) => valuesAtCall(shown, value))).toEqual([
    [{ value: { id: 1, total: 5 } }],
    [{ key: 'total', value: 5 }],
    [],
  ]);
});

test("a runner's call is matched to its record by identity, wherever it is in the list", () => {
  const [earlier, own, forwarded] = [[1], [1], [1]];
  const records = [{ args: own }, { args: [1], forwardedArgs: forwarded }, { args: [1] }];
  const found = [0, 1, 2, 3].map((index) => recordOf({ calls: records }, [earlier, own, forwarded], index));
  expect(found.map((record) => records.indexOf(record))).toEqual([-1, 0, 1, -1]);
});
