import { requireThat } from '../handle.ts';
import type { Collection, Expected, Matcher, Untyped } from '../types.ts';
import { isObject, itemCount, onItems } from './support/kinds.ts';
import { createMatcher, type MatchResult } from './support/matcher.ts';
import { checkPart, firstMismatch, matchesValue } from './support/nested.ts';
import { pairUp } from './support/pairing.ts';

/**
 * Matches a collection of exactly these items, in this order.
 *
 * @example
 * verify(queue.addAll).calledWith(containsExactly('build', startsWith('deploy')));
 */
export function containsExactly<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'containsExactly',
    operands: expected,
    check: onItems((items, matching) => {
      if (items.length !== expected.length) return itemCount(items.length);
      return firstMismatch(items.keys(), (index) =>
        checkPart(matching, () => `item ${index}`, items[index], expected[index]),
      );
    }),
  });
}

/**
 * Matches a collection of exactly these items, in any order.
 *
 * @example
 * verify(users.setRoles).calledWith(containsInAnyOrder('admin', 'editor'));
 */
export function containsInAnyOrder<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'containsInAnyOrder',
    operands: expected,
    check: onItems((items, matching) =>
      items.length === expected.length ? pairUp(matching, items, expected) : itemCount(items.length),
    ),
  });
}

/**
 * Matches a collection that contains a match for each of `expected`. One item may match several of them.
 *
 * @example
 * verify(users.setRoles).calledWith(hasItems('admin'));
 */
export function hasItems<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'hasItems',
    operands: expected,
    check: onItems((items, matching) =>
      firstMismatch(
        expected,
        (wanted) =>
          items.some((item) => matchesValue(matching, item, wanted)) ||
          (() => `had no item for ${matching.format(wanted)}`),
      ),
    ),
  });
}

/**
 * Matches a collection in which every item matches `expected`, including an empty one.
 *
 * @example
 * verify(prices.update).calledWith(everyItem(greaterThan(0)));
 */
export function everyItem<Item = Untyped>(expected: NoInfer<Expected<Item>>): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'everyItem',
    operands: [expected],
    check: onItems((items, matching) =>
      firstMismatch(items.keys(), (index) => checkPart(matching, () => `item ${index}`, items[index], expected)),
    ),
  });
}

/**
 * Matches an array, string, map or set by its `length` or `size`.
 *
 * @example
 * verify(orders.saveAll).calledWith(hasSize(3));
 */
export function hasSize<T extends { length: number } | { size: number } | Iterable<unknown> = Untyped>(
  expected: Expected<number>,
): Matcher<T> {
  requireThat(typeof expected === 'number' || isObject(expected), 'hasSize', 'a number or a matcher', expected);
  return createMatcher({
    name: 'hasSize',
    operands: [expected],
    check(actual, matching) {
      const { length, size = length } = Object(actual) as Record<string, unknown>;
      const checkSize = (found: number): MatchResult => checkPart(matching, () => 'the size', found, expected);
      if (typeof size === 'number' && typeof actual !== 'function') return checkSize(size);
      return onItems((items) => checkSize(items.length))(actual, matching);
    },
  });
}
