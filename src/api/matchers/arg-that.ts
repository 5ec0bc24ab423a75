import type { Matcher, NoPromise, Synchronous, Untyped } from '../types.ts';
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
