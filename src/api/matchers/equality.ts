import type { Expected, Matcher } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { matchesValue, reasonOf } from './support/nested.ts';

/**
 * Matches a value equal to `expected`, just as passing the plain value does.
 *
 * @example
 * verify(orders.save).calledWith(eq({ id: 1, total: 100 }));
 */
export function eq<T>(expected: Expected<T>): Matcher<T> {
  return createMatcher({
    name: 'eq',
    operands: [expected],
    check: (actual, matching) =>
      matchesValue(matching, actual, expected) || (() => reasonOf(expected, actual) ?? false),
  });
}

/**
 * Matches this exact object, by identity.
 *
 * @example
 * verify(pool.release).calledWith(same(connection));
 */
export function same<T>(expected: T): Matcher<T> {
  return createMatcher({
    name: 'same',
    operands: [expected],
    check: (actual, matching) =>
      Object.is(actual, expected) || (() => matching.equals(actual, expected) && 'was equal, but another object'),
  });
}

/**
 * Matches `null`, but not `undefined`.
 *
 * @example
 * verify(callback).calledWith(isNull(), 'done');
 */
export function isNull(): Matcher<null> {
  return createMatcher({ name: 'isNull', check: (actual) => actual === null });
}
