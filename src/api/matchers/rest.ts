import { MATCHES_ANYTHING, REPEATS } from '../../values/matcher-marks.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { isObject } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { matchesValue, reasonOf } from './support/nested.ts';

/**
 * Matches any number of trailing arguments, each of which must match `expected`.
 *
 * @example
 * verify(logger.info).calledWith('saved', rest(any()));
 */
export function rest<T = Untyped>(expected: NoInfer<Expected<T>>): Matcher<T> {
  return createMatcher({
    name: 'rest',
    operands: [expected],
    marks: {
      [REPEATS]: true,
      [MATCHES_ANYTHING]: isObject(expected) && Reflect.get(expected, MATCHES_ANYTHING) === true,
    },
    check: (actual, matching) =>
      matchesValue(matching, actual, expected) || (() => reasonOf(expected, actual) ?? false),
  });
}
