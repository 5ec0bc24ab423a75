import * as api from 'strict-doubles';
import { messageOf } from './support/errors.js';

const { allOf, any, anyOf, argThat, assertArg, captor, closeTo, containsExactly, containsInAnyOrder, containsString } = api;
const { defineMatcher, endsWith, eq, errorLike, everyItem, greaterThan, hasEntry, hasItems, hasProperty, hasSize, isNull } = api;
const { lenient, lessThan, matches, never, not, notNull, refEq, rest, same, startsWith, verify, when } = api;

const owner = { id: 1 };
const caused = (cause, Type = TypeError) => new Type('bad', { cause });
const isEven = (number) => number % 2 === 0;
function mustBeOne(number) {
  if (number !== 1) throw new Error('not\n  one');
}

/** A matcher, its description, values that it accepts, and values that it refuses, each with the reason. */
const CONTRACTS = [
  [any(), 'any()', [0, null, {}], []],
  [any(Number), 'any(Number)', [0], [['0'], [null]]],
  [any(Date), 'any(Date)', [new Date(0)], [[0]]],
  [any(Object), 'any(Object)', [{}, []], [[null], ['text']]],
  [eq({ id: any(Number) }), 'eq({ id: any(Number) })', [{ id: 1 }], [[{ id: '1' }]]],
  [same(owner), 'same({ id: 1 })', [owner], [[{ id: 1 }, 'was equal, but another object'], [2]]],
  [isNull(), 'isNull()', [null], [[undefined], [0]]],
  [notNull(), 'notNull()', [0, ''], [[null], [undefined]]],
  [refEq({ id: 1, at: 0 }, 'at'), 'refEq({ id: 1, at: 0 }, "at")', [{ id: 1, at: 5 }, { id: 1 }], [[{ id: 2 }, 'id was 2'], [{ id: 1, more: 3 }, 'more was 3'], [1, 'was not an object with fields']]],
  [hasProperty('length'), 'hasProperty("length")', ['', []], [[{}, 'had no property length'], [null, 'had no property length']]],
  [hasProperty('id', startsWith('a')), 'hasProperty("id", startsWith("a"))', [Object.create({ id: 'ab' })], [[{ id: 5 }, 'id was 5: was not a string']]],
  [hasProperty('id', undefined), 'hasProperty("id", undefined)', [{ id: undefined }], [[{ id: 1 }, 'id was 1']]],
  [errorLike(caused(new Error('root'))), 'errorLike(TypeError { message: "bad", cause: Error { message: "root" } })', [caused(new Error('root'))], [
    [caused(new Error('root'), RangeError), 'was of type RangeError'],
    [new TypeError('other'), 'message was "other"'],
    [caused(new Error('other')), 'cause.message was "other"'],
    [new TypeError('bad'), 'cause was not an error'],
    [{ message: 'bad' }, 'was not an error'],
  ]],
  [errorLike(new TypeError('bad')), 'errorLike(TypeError { message: "bad" })', [new TypeError('bad')], [[caused(5), 'cause was 5']]],
  [startsWith('ab'), 'startsWith("ab")', ['abc'], [['cab'], [['ab'], 'was not a string']]],
  [endsWith('bc'), 'endsWith("bc")', ['abc'], [['bca']]],
  [containsString('b'), 'containsString("b")', ['abc'], [['ac'], [['b'], 'was not a string']]],
  [matches(/b+/g), 'matches(/b+/g)', ['abb', 'b'], [['a']]],
  [closeTo(1, 0.5), 'closeTo(1, 0.5)', [0.5, 1.5], [[2, 'was off by 1'], [NaN, 'was off by NaN'], ['1', 'was not a number']]],
  [closeTo(Infinity), 'closeTo(Infinity, 0.005)', [Infinity], [[1, 'was off by Infinity']]],
  [greaterThan(1), 'greaterThan(1)', [2, 2n], [[1], ['2', 'was not a number']]],
  [lessThan(1), 'lessThan(1)', [0], [[1], [null, 'was not a number']]],
  [containsExactly(1, any(String)), 'containsExactly(1, any(String))', [[1, 'a'], new Set([1, 'a'])], [[['a', 1], 'item 0 was "a"'], [[1], 'had 1 item'], ['ab', 'was not a collection']]],
  [containsInAnyOrder(1, 1, 2), 'containsInAnyOrder(1, 1, 2)', [[2, 1, 1]], [[[1, 2, 2], 'had no item left for 1'], [[1, 2], 'had 2 items']]],
  [containsInAnyOrder(any(), greaterThan(1), 3), 'containsInAnyOrder(any(), greaterThan(1), 3)', [[3, 2, 1], [1, 2, 3]], [[[3, 1, 1], 'had no item left for 3']]],
  [hasItems(1, greaterThan(2)), 'hasItems(1, greaterThan(2))', [[3, 2, 1]], [[[1, 2], 'had no item for greaterThan(2)'], [[1, 3].values(), 'was an iterator, which can be read only once']]],
  [everyItem(greaterThan(0)), 'everyItem(greaterThan(0))', [[], [1, 2]], [[[1, 0], 'item 1 was 0']]],
  [hasSize(2), 'hasSize(2)', ['ab', [1, 2], new Map([[1, 1], [2, 2]])], [[[1], 'the size was 1'], [5, 'was not a collection']]],
  [hasSize(greaterThan(0)), 'hasSize(greaterThan(0))', [[1]], [[[], 'the size was 0']]],
  [hasEntry(startsWith('a'), 1), 'hasEntry(startsWith("a"), 1)', [{ a: 2, ab: 1 }, new Map([['a', 1]])], [[{ a: 2 }, 'the value of "a" was 2'], [{ b: 1 }, 'had no key startsWith("a")']]],
  [allOf(greaterThan(1), lessThan(3)), 'allOf(greaterThan(1), lessThan(3))', [2], [[3, 'did not match lessThan(3)']]],
  [anyOf(1, closeTo(5, 1)), 'anyOf(1, closeTo(5, 1))', [1, 6], [[2, 'was off by 3']]],
  [not(expect.any(String)), 'not(Any<String>)', [1], [['a']]],
  [rest(closeTo(1, 0)), 'rest(closeTo(1, 0))', [1], [[2, 'was off by 1']]],
  [argThat(isEven), 'argThat(isEven)', [2], [[1]]],
  [argThat(async () => false, 'late'), 'late', [], [[1, 'the check returned a promise, and a matcher cannot wait']]],
  [assertArg(mustBeOne), 'assertArg(mustBeOne)', [1], [[2, 'threw: not one']]],
  [defineMatcher('small', (number) => number < 2 || (number < 3 ? false : `was ${number}`)), 'small', [1], [[2], [3, 'was 3']]],
  [defineMatcher('silent', () => undefined), 'silent', [], [[1, 'the check returned undefined, and not true, false or a reason']]],
  [captor(greaterThan(1)), 'captor(greaterThan(1))', [2], [[1], ['2', 'was not a number']]],
];

describe.each(CONTRACTS.map(([matcher, description, ...values]) => [description, matcher, ...values]))('%s', (description, matcher, accepted, refused) => {
  test('keeps the contract', () => {
    expect(String(matcher)).toBe(description);
    for (const value of accepted) {
      const send = vi.fn();
      when(send).calledWith({ deep: [matcher] }).thenReturn('matched');
      expect(send({ deep: [value] })).toBe('matched');
      verify(send).calledWith({ deep: [matcher] });
      expect(send).toHaveBeenCalledWith({ deep: [matcher] });
      expect([value]).toStrictEqual([matcher]);
    }
    for (const [value, reason] of refused) {
      const send = vi.fn();
      send(value);
      verify(send, never()).calledWith(matcher);
      expect([value]).not.toEqual([matcher]);
      const message = messageOf(() => verify(send).calledWith(matcher));
      expect(message).toContain(`-   ${description},`);
      expect(/^Note: (.*)\.$/m.exec(message)?.[1]).toBe(reason);
    }
  });
});

test('the contract covers every matcher', () => {
  const others = /^(mock|mockDeep|dummy|fake|when|verify.*|inOrder|times|never|atLeast|atMost|only|timeout|after|lenient|configure|default|defineMatcher)$/;
  const covered = new Set(CONTRACTS.map(([, description]) => description.split('(')[0]));
  expect(Object.keys(api).filter((name) => !others.test(name) && !covered.has(name))).toEqual([]);
});

test('explaining does not run a check again, at any depth', () => {
  const seen = [];
  const overdue = defineMatcher('overdue', ({ days }) => seen.push(days) && `had ${days} days left`);
  const remind = lenient(vi.fn());
  const invoice = { days: 3 };
  remind([{ invoice }]);
  remind([{ invoice: { days: 5 } }]);
  invoice.days = 4;
  expect(messageOf(() => verify(remind).calledWith(everyItem(hasProperty('invoice', allOf(overdue)))))).toContain('had 3 days left');
  expect(seen).toEqual([3, 5]);
});

test('a captor keeps only what the match as a whole gave it', () => {
  const [spare, tried, native] = [captor(), captor(), captor()];
  const send = vi.fn();
  send(['a', 'b'], { id: 1, ok: false });
  verify(send).calledWith(containsInAnyOrder(spare, 'a'), anyOf(allOf(hasProperty('id', tried), hasProperty('ok', true)), notNull()));
  expect({ id: 7 }).toEqual({ id: native });
  expect([spare.values, tried.values, native.values]).toEqual([['b'], [], [7]]);
});

test('wrong uses are named', () => {
  expect(messageOf(() => any(undefined))).toBe('strict-doubles: any() takes a class or nothing, and was given undefined.');
  expect(messageOf(() => startsWith(5))).toBe('strict-doubles: startsWith() takes a string, and was given 5.');
  expect(messageOf(() => closeTo(1, -1))).toBe('strict-doubles: closeTo() takes a non-negative tolerance, and was given -1.');
  expect(messageOf(() => refEq(new Map()))).toBe('strict-doubles: refEq() takes an object with fields, and was given Map {}.');
  expect(messageOf(() => errorLike('bad'))).toBe('strict-doubles: errorLike() takes an error, and was given "bad".');
  expect(messageOf(() => anyOf())).toBe('strict-doubles: anyOf() takes one matcher or more, and was given [].');
  expect(messageOf(() => argThat('even'))).toBe('strict-doubles: argThat() takes a function, and was given "even".');
  expect(messageOf(() => defineMatcher(isEven))).toBe('strict-doubles: defineMatcher() takes a description first, and was given [Function isEven].');
});

test('fails: a native matcher that passes only through a later change', () => {
  const [save, token] = [vi.fn(), {}];
  save(token);
  token.id = 'a1';
  expect(save).toHaveBeenCalledWith({ id: startsWith('a') }); // finds: mutated-argument
});

test('containsInAnyOrder agrees with trying every order', () => {
  const choices = [1, 2, any(), greaterThan(1), lessThan(3)];
  const triples = (values) => values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));
  const orders = triples([0, 1, 2]).filter((order) => new Set(order).size === 3);
  const fits = (item, wanted) => item === wanted || wanted.asymmetricMatch?.(item) === true;
  const wrong = triples(choices).flatMap((expected) =>
    triples([1, 2, 3]).filter((items) => {
      const inSomeOrder = orders.some((order) => order.every((place, index) => fits(items[place], expected[index])));
      return containsInAnyOrder(...expected).asymmetricMatch(items) !== inSomeOrder;
    }),
  );
  expect(wrong).toEqual([]);
});
