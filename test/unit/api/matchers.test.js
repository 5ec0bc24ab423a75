import { describe, expect, test, vi } from 'vitest';
import * as matchers from '../../../src/api/matchers/index.ts';
import { never, times, verify, when } from '../../../src/index.ts';
import { withSetup } from '../../support/sample-runner.js';

const { any, captor, defineMatcher, greaterThan, rest, startsWith } = matchers;
const USER = { id: 1 };

/** Each row has a matcher's name, its arguments, values that it accepts and values that it refuses. */
const ROWS = [
  ['any', [], [null, undefined, 0], []],
  ['any', [Number], [0], ['0', null]],
  ['any', [Error], [new TypeError()], [{}]],
  ['eq', [USER], [{ id: 1 }], [{ id: 2 }]],
  ['same', [USER], [USER], [{ id: 1 }]],
  ['isNull', [], [null], [undefined, 0]],
  ['notNull', [], [0, ''], [null, undefined]],
  ['refEq', [{ id: 1, at: 1 }, 'at'], [{ id: 1, at: 2 }, USER], [{ id: 2, at: 1 }, null]],
  ['hasProperty', ['size'], [new Set(), { size: undefined }], [{}, null]],
  ['hasProperty', ['id', 1], [USER], [{ id: 2 }]],
  [
    'errorLike',
    [new TypeError('a', { cause: 1 })],
    [new TypeError('a', { cause: 1 })],
    [new Error('a', { cause: 1 }), new TypeError('b', { cause: 1 }), new TypeError('a', { cause: 2 })],
  ],
  ['startsWith', ['a'], ['ab'], ['ba', ['a']]],
  ['endsWith', ['a'], ['ba'], ['ab', ['a']]],
  ['containsString', ['a'], ['bab'], ['b', ['a']]],
  ['matches', [/\d/g], ['a1', 'a1'], ['a', 1]],
  ['closeTo', [0.3], [0.1 + 0.2, 0.304], [0.306, NaN, '0.3']],
  ['closeTo', [10, 1], [9, 11], [11.5]],
  ['greaterThan', [1], [2, 2n], [1, '2']],
  ['lessThan', [1], [0, 0n], [1, null]],
  ['containsExactly', [1, 2], [[1, 2], new Set([1, 2])], [[2, 1], [1], [1, 2, 3]]],
  [
    'containsInAnyOrder',
    [expect.any(Number), 1],
    [
      [1, 2],
      [2, 1],
    ],
    [[2, 2], [1], [1, 2, 3]],
  ],
  ['hasItems', [1, 2], [[3, 2, 1]], [[1, 3]]],
  ['everyItem', [1], [[1, 1], []], [[1, 2], 1]],
  ['hasSize', [1], ['a', [0], new Map([[1, 2]])], ['', [0, 0], 1]],
  ['hasEntry', ['id', 1], [USER, new Map([['id', 1]])], [{ id: 2 }, { key: 1 }]],
  ['allOf', [expect.any(Object), USER], [{ id: 1 }], [{}]],
  ['anyOf', [1, 2], [1, 2], [3]],
  ['not', [1], [2], [1]],
  ['rest', [1], [1], [2]],
  ['argThat', [(text) => text.length], ['a'], ['', null]],
  ['assertArg', [(value) => expect(value).toBe(1)], [1], [2]],
  ['defineMatcher', ['even', (number) => number % 2 === 0 || 'is odd'], [2], [1]],
  ['captor', [1], [1], [2]],
];

test('each matcher has a row', () => {
  expect(new Set(ROWS.map(([name]) => name))).toEqual(new Set(Object.keys(matchers)));
});

test.for(ROWS)(
  '%s with %o',
  withSetup(([name, args, accepted, refused]) => {
    const matcher = matchers[name](...args);
    expect([...accepted, ...refused].filter((value) => matcher.asymmetricMatch(value))).toEqual(accepted);
  }),
);

test(
  'matchers nest, and work inside expect',
  withSetup(() => {
    expect({ ids: ['inv-7'], total: 2 }).toEqual({
      ids: matchers.everyItem(startsWith('inv-')),
      total: greaterThan(1),
    });
  }),
);

test(
  'a mismatch gives its reason',
  withSetup(() => {
    const remind = vi.fn();
    remind({ days: 3 });
    const overdue = defineMatcher('an overdue invoice', ({ days }) => days < 0 || `had ${days} days left`);
    expect(() => verify(remind).calledWith(overdue)).toThrow(/an overdue invoice[^]*had 3 days left/);
  }),
);

test(
  'rest stands for any number of trailing arguments',
  withSetup(() => {
    const log = vi.fn(() => false);
    when(log)
      .calledWith('sum', rest(any(Number)))
      .thenReturn(true);
    expect([log('sum'), log('sum', 1, 2), log('sum', 1, 'x'), log()]).toEqual([true, true, false, false]);
    expect(() => verify(log, never()).calledWith(rest(1), 2)).toThrow('it must come last');
  }),
);

describe('a captor', () => {
  test.for([
    ['verify', (send, body) => verify(send, times(2)).calledWith(body, 'ops')],
    ['expect', (send, body) => expect(send).toHaveBeenCalledWith(body, 'ops')],
  ])(
    'in %s keeps a value once for each call that matched as a whole',
    withSetup(([, check]) => {
      const [send, body] = [vi.fn(), captor()];
      send('full', 'ops');
      send('lead', 'sales');
      send('fixed', 'ops');
      check(send, body);
      check(send, body);
      expect([body.values, body.value]).toEqual([['full', 'fixed'], 'fixed']);
    }),
  );

  test(
    'in when keeps the value as it was at the call',
    withSetup(() => {
      const [save, saved, order] = [vi.fn(), captor(), { paid: false }];
      when(save).calledWith(saved).thenReturn(1);
      save(order);
      order.paid = true;
      expect(saved.value).toEqual({ paid: false });
    }),
  );
});
