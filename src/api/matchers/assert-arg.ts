import type { Matcher, Untyped } from '../types.ts';
import { tagOf } from './support/kinds.ts';
import { describeFunction, refusePromise, userMatcher } from './support/user-check.ts';

/** A value for which `assertions` does not throw. They do not count for `expect.assertions`. */
export function assertArg<T = Untyped>(assertions: (actual: T) => unknown): Matcher<T> {
  return userMatcher('assertArg', describeFunction('assertArg', assertions), (actual, matching) => {
    const result = matching.uncounted(() => assertions(actual as T));
    // What Vitest's `expect` gives back is not to be probed.
    return (tagOf(result) === 'Promise' && refusePromise(result)) || true;
  });
}
