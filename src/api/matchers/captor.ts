import { RUNS_USER_CODE } from '../../values/matcher-marks.ts';
import { runtimeFor } from '../handle.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { matchesValue, reasonOf } from './support/nested.ts';

/** A matcher that captures its values, as they were at call time, from the calls that matched in full. */
export interface Captor<T> extends Matcher<T> {
  /** The last captured value. Reading it throws if there is none. */
  readonly value: T;
  readonly values: T[];
}

/**
 * Creates a matcher that captures values: all of them, or only those that match `expected`.
 *
 * @example
 * const order = captor<Order>();
 * verify(orders.save).calledWith(order);
 * expect(order.value.total).toBe(100);
 */
export function captor<T = Untyped>(...expected: [expected?: NoInfer<Expected<T>>]): Captor<T> {
  const into = runtimeFor('captor').matching.createCaptures();
  const matcher = createMatcher<T>({
    name: 'captor',
    operands: expected,
    marks: { [RUNS_USER_CODE]: true },
    check(actual, matching) {
      if (expected.length > 0 && !matchesValue(matching, actual, expected[0]))
        return () => reasonOf(expected[0], actual) ?? false;
      matching.keep([{ into, value: actual }]);
      return true;
    },
  });
  function value(): unknown {
    const values = into.values();
    if (values.length > 0) return values.at(-1);
    const error = new Error(
      'strict-doubles: the captor has no value, since no call has matched it. Read it after the verify.',
    );
    Error.captureStackTrace(error, value);
    throw error;
  }
  // As an own property, `value` would throw when the captor is copied or printed.
  const accessors = { value: { get: value }, values: { get: () => [...into.values()] } };
  return Object.setPrototypeOf(matcher, Object.create(Object.getPrototypeOf(matcher), accessors)) as Captor<T>;
}
