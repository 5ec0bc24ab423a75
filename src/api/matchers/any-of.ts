import { requireThat } from '../require.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { matchesValue, reasonOf } from './support/nested.ts';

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
