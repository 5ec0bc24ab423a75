import { MATCHES_ANYTHING } from '../../values/matcher-marks.ts';
import type { Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches anything except `null` and `undefined`.
 *
 * @example
 * verify(sessions.open).calledWith(notNull());
 */
export function notNull<T = Untyped>(): Matcher<T> {
  return createMatcher({
    name: 'notNull',
    marks: { [MATCHES_ANYTHING]: true },
    check: (actual) => actual !== null && actual !== undefined,
  });
}
