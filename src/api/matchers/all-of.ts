import { requireThat } from '../require.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { firstMismatch, matchesValue, reasonOf } from './support/nested.ts';

/**
 * Matches a value that matches all of `expected`.
 *
 * @example
 * verify(payments.charge).calledWith(allOf(greaterThan(0), lessThan(100)));
 */
export function allOf<T = Untyped>(...expected: NoInfer<Expected<T>>[]): Matcher<T> {
  requireThat(expected.length > 0, 'allOf', 'one matcher or more', expected);
  return createMatcher({
    name: 'allOf',
    operands: expected,
    check: (actual, matching) =>
      firstMismatch(
        expected,
        (part) =>
          matchesValue(matching, actual, part) ||
          (() => reasonOf(part, actual) ?? `did not match ${matching.format(part)}`),
      ),
  });
}
