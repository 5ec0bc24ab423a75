import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restoreSnapshot, SNAPSHOT_BUDGET } from '../../../src/values/snapshot.ts';
import { takeSnapshot } from '../../../src/values/take-snapshot.ts';

/** Changes every container in `value`. */
function scramble(value) {
  if (typeof value !== 'object' || value === null) return;
  if (value instanceof Date) return void value.setTime(12345);
  if (ArrayBuffer.isView(value)) return void value.fill(value[0] ? 0 : 1);
  const isCollection = value instanceof Map || value instanceof Set;
  [...(isCollection ? value.values() : Object.values(value))].forEach(scramble);
  if (isCollection) value.clear();
  else if (Array.isArray(value)) value.reverse().push('added');
  else value['added key'] = true;
}

test('whatever happens to a value, it is restored as it was', () => {
  const values = fc.anything({
    maxDepth: 3,
    maxKeys: 4,
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
    withSparseArray: true,
  });
  fc.assert(
    fc.property(fc.clone(values, 2), ([value, twin]) => {
      const snapshot = takeSnapshot([value], Infinity);
      expect(restoreSnapshot([value], snapshot)).toBeUndefined();
      scramble(value);
      expect(restoreSnapshot([value], snapshot) ?? [value]).toStrictEqual([twin]);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('NaN is no change, and a zero that changes its sign is one', () => {
  const point = { x: NaN, y: 0 };
  const snapshot = takeSnapshot([point]);
  expect(restoreSnapshot([point], snapshot)).toBeUndefined();
  point.y = -0;
  expect(restoreSnapshot([point], snapshot)).toEqual([{ x: NaN, y: 0 }]);
});

test('values that lead to no change are not restored, even with NaN among them', () => {
  const list = [];
  const snapshot = takeSnapshot([list]);
  list.push(1);
  expect(restoreSnapshot([NaN], snapshot)).toBeUndefined();
});

test('a cycle is rebuilt, and what did not change keeps its identity', () => {
  const order = { customer: { id: 1 }, status: 'open' };
  order.self = order;
  const snapshot = takeSnapshot([order]);
  order.status = 'paid';
  const [then] = restoreSnapshot([order], snapshot);
  expect([then.status, then.self === then, then.customer === order.customer]).toEqual(['open', true, true]);
});

test.each([
  ['an emitter', () => new EventEmitter()],
  ['an event target', () => new EventTarget()],
  ['a proxy', () => new Proxy({}, {})],
  ['a list over the budget', () => new Array(SNAPSHOT_BUDGET + 1).fill(0)],
])('%s is not copied', (_name, make) => {
  const value = make();
  const snapshot = takeSnapshot([value]);
  value[0] = 'changed';
  expect(restoreSnapshot([value], snapshot)).toBeUndefined();
});
