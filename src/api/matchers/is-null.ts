import type { Matcher } from '../types.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches `null`, but not `undefined`.
 *
 * @example
 * verify(callback).calledWith(isNull(), 'done');
 */
export function isNull(): Matcher<null> {
  return createMatcher({ name: 'isNull', check: (actual) => actual === null });
}
