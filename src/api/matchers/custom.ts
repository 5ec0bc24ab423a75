import { requireThat } from '../handle.ts';
import type { Matcher, NoPromise, Synchronous, Untyped } from '../types.ts';
import { tagOf } from './support/kinds.ts';
import { describeFunction, refusePromise, userMatcher } from './support/user-check.ts';

/**
 * Matches a value for which `predicate` returns a truthy value.
 *
 * @example
 * verify(orders.save).calledWith(argThat((order: Order) => order.total > 0, 'a paid order'));
 */
export function argThat<T = Untyped, Result = Synchronous>(
  predicate: (actual: T) => Result & NoPromise<Result>,
  description?: string,
): Matcher<T> {
  const source = describeFunction('argThat', predicate);
  return userMatcher('argThat', description ?? source, (actual) => {
    const result = predicate(actual as T);
    return refusePromise(result) ?? Boolean(result);
  });
}

/**
 * Matches a value for which `assertions` does not throw. They do not count towards `expect.assertions`.
 *
 * @example
 * verify(orders.save).calledWith(assertArg((order: Order) => expect(order.total).toBe(100)));
 */
export function assertArg<T = Untyped, Result = Synchronous>(
  assertions: (actual: T) => Result & NoPromise<Result>,
): Matcher<T> {
  return userMatcher('assertArg', describeFunction('assertArg', assertions), (actual, matching) => {
    const result = matching.uncounted(() => assertions(actual as T));
    // Check the tag first: reading an unknown property on the result of Vitest's `expect` throws.
    return (tagOf(result) === 'Promise' && refusePromise(result)) || true;
  });
}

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
