import { requireThat } from '../require.ts';
import type { Matcher, Untyped } from '../types.ts';
import { refusePromise, userMatcher } from './support/user-check.ts';

/**
 * Creates a custom matcher. `check` returns true, false, or the reason for the mismatch.
 *
 * @example
 * const even = () => defineMatcher<number>('an even number', (value) => value % 2 === 0 || 'was odd');
 * verify(seats.reserve).calledWith(even());
 */
export function defineMatcher<T = Untyped>(description: string, check: (actual: T) => boolean | string): Matcher<T> {
  requireThat(typeof description === 'string', 'defineMatcher', 'a description first', description);
  requireThat(typeof check === 'function', 'defineMatcher', 'a function after the description', check);
  return userMatcher('defineMatcher', description, (actual, matching) => {
    const result: unknown = check(actual as T);
    if (typeof result === 'boolean' || typeof result === 'string') return result;
    return (
      refusePromise(result) ?? (() => `the check returned ${matching.format(result)}, and not true, false or a reason`)
    );
  });
}
