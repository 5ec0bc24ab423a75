import { requireThat } from '../require.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { isObject, onItems } from './support/kinds.ts';
import { createMatcher, type MatchResult } from './support/matcher.ts';
import { checkPart } from './support/nested.ts';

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
