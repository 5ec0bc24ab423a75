import type { Matcher } from '../types.ts';
import { createMatcher } from './support/matcher.ts';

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
