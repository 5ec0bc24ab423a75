import { requireThat } from '../handle.ts';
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

/**
 * Matches a value that matches at least one of `expected`.
 *
 * @example
 * when(rates.lookUp).calledWith(anyOf('DE', 'AT')).thenReturn(0.2);
 */
export function anyOf<T = Untyped>(...expected: NoInfer<Expected<T>>[]): Matcher<T> {
  requireThat(expected.length > 0, 'anyOf', 'one matcher or more', expected);
  return createMatcher({
    name: 'anyOf',
    operands: expected,
    check(actual, matching) {
      if (expected.some((choice) => matchesValue(matching, actual, choice))) return true;
      return () => [...new Set(expected.flatMap((choice) => reasonOf(choice, actual) ?? []))].join('; ') || false;
    },
  });
}

/**
 * Matches a value that does not match `expected`.
 *
 * @example
 * verify(logger.info).calledWith(not(containsString('password')));
 */
export function not<T = Untyped>(expected: NoInfer<Expected<T>>): Matcher<T> {
  return createMatcher({
    name: 'not',
    operands: [expected],
    check: (actual, matching) => !matchesValue(matching, actual, expected),
  });
}
