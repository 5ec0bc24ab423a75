import type { Matcher, Untyped } from '../types.ts';
import { describeFunction, refusePromise, userMatcher } from './support/user-check.ts';

/** A value for which `predicate` gives something truthy. */
export function argThat<T = Untyped>(predicate: (actual: T) => unknown, description?: string): Matcher<T> {
  const source = describeFunction('argThat', predicate);
  return userMatcher('argThat', description ?? source, (actual) => {
    const result = predicate(actual as T);
    return refusePromise(result) ?? Boolean(result);
  });
}
