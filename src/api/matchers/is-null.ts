import type { Matcher } from '../types.ts';
import { createMatcher } from './support/matcher.ts';

/** `null`, and not `undefined`. */
export function isNull(): Matcher<null> {
  return createMatcher({ name: 'isNull', check: (actual) => actual === null });
}
