import type { Expected, Matcher } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { fits, reasonOf } from './support/nested.ts';

/** A value equal to `expected`, as a plain value would be. */
export function eq<T>(expected: Expected<T>): Matcher<T> {
  return createMatcher({
    name: 'eq',
    operands: [expected],
    check: (actual, matching) => fits(matching, actual, expected) || (() => reasonOf(expected, actual) ?? false),
  });
}
