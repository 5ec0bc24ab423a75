import type { Expected, Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { matchesValue } from './support/nested.ts';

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
