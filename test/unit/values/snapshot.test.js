import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { whileRewound } from '../../../src/values/snapshot-rewind.ts';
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

const ANY_VALUE = fc.anything({
  maxDepth: 3,
  maxKeys: 4,
  withMap: true,
  withSet: true,
  withDate: true,
  withTypedArray: true,
  withSparseArray: true,
});

test('whatever happens to a value, it is restored as it was', () => {
  fc.assert(
    fc.property(fc.clone(ANY_VALUE, 2), ([value, twin]) => {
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

test('whatever happens to a value, it can be rewound for one call', () => {
  fc.assert(
    fc.property(fc.clone(ANY_VALUE, 3), ([value, before, after]) => {
      const snapshot = takeSnapshot([value], Infinity) ?? [];
      [value, after].forEach(scramble);
      expect(whileRewound(snapshot, () => expect(value).toStrictEqual(before))).toBeDefined();
      expect(value).toStrictEqual(after);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('rewinding leaves the keys in their order, even if the work throws', () => {
  const order = { id: 1, status: 'new' };
  const snapshot = takeSnapshot([order]);
  delete order.id;
  order.id = 2;
  expect(() => whileRewound(snapshot, () => order.missing.field)).toThrow(TypeError);
  expect(JSON.stringify(order)).toBe('{"status":"new","id":2}');
});

test.each([
  ['frozen', Object.freeze],
  ['given a hidden property', (order) => Object.defineProperty(order, 'id', { enumerable: false })],
])('an object that was %s is not rewound', (_name, lock) => {
  const order = { id: 1 };
  const snapshot = takeSnapshot([order]);
  order.id = 2;
  lock(order);
  expect([whileRewound(snapshot, () => order.id), order.id]).toEqual([undefined, 2]);
});

describe('snapshots of one pool', () => {
  const table = () => Array.from({ length: 2000 }, (_, id) => ({ id, tags: ['a'] }));
  const addedBy = (snapshot, earlier) => snapshot.filter((segment) => !earlier.includes(segment)).flat().length;

  test.each([
    ['rows', table],
    ['bytes', () => new Uint8Array(50_000)],
  ])('share unchanged %s, also in a new wrapper and after another value', (_name, make) => {
    const [pool, large] = [new WeakMap(), make()];
    const first = takeSnapshot([{ large }], Infinity, pool);
    takeSnapshot([make()], Infinity, pool);
    expect(addedBy(takeSnapshot([{ large }], Infinity, pool), first)).toBe(5);
  });

  test('each keep their own state, and store little more than the change', () => {
    const [pool, rows] = [new WeakMap(), table()];
    const snapshots = ['b', 'c', 'd'].map((tag) => {
      const snapshot = takeSnapshot([rows], Infinity, pool);
      rows[1500].tags.push(tag);
      return snapshot;
    });
    const tags = snapshots.map((snapshot) => restoreSnapshot([rows], snapshot)[0][1500].tags.join(''));
    expect(tags).toEqual(['a', 'ab', 'abc']);
    expect(addedBy(snapshots[2], snapshots[1])).toBeLessThan(600);
  });
});
