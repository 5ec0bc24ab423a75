import { RUNS_USER_CODE } from '../../values/matcher-marks.ts';
import { runtimeFor } from '../setup.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { fits, reasonOf } from './support/nested.ts';

/** Keeps the values that it stood for, as they were at the call, from the calls that matched as a whole. */
export interface Captor<T> extends Matcher<T> {
  /** The last one. Reading it throws if there is none. */
  readonly value: T;
  readonly values: T[];
}

/** A matcher that keeps values: any, or those that `expected` matches. */
export function captor<T = Untyped>(...expected: [expected?: NoInfer<Expected<T>>]): Captor<T> {
  const into = runtimeFor('captor').matching.createCaptures();
  const matcher = createMatcher<T>({
    name: 'captor',
    operands: expected,
    marks: { [RUNS_USER_CODE]: true },
    check(actual, matching) {
      if (expected.length > 0 && !fits(matching, actual, expected[0]))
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
  // As an own property, `value` would throw at whoever copies or prints the captor.
  const accessors = { value: { get: value }, values: { get: () => [...into.values()] } };
  return Object.setPrototypeOf(matcher, Object.create(Object.getPrototypeOf(matcher), accessors)) as Captor<T>;
}
