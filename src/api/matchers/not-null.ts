import { MATCHES_ANYTHING } from '../../values/matcher-marks.ts';
import type { Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';

/** Anything but `null` and `undefined`. */
export function notNull<T = Untyped>(): Matcher<T> {
  return createMatcher({
    name: 'notNull',
    marks: { [MATCHES_ANYTHING]: true },
    check: (actual) => actual !== null && actual !== undefined,
  });
}
