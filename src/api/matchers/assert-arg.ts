import type { Matcher, NoPromise, Synchronous, Untyped } from '../types.ts';
import { tagOf } from './support/kinds.ts';
import { describeFunction, refusePromise, userMatcher } from './support/user-check.ts';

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
