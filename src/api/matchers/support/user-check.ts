import { RUNS_USER_CODE } from '../../../values/matcher-marks.ts';
import { requireThat } from '../../handle.ts';
import type { Matcher } from '../../types.ts';
import { isObject } from './kinds.ts';
import { createMatcher, guarded, type Definition, type MatchResult } from './matcher.ts';

const LONGEST_SOURCE = 80;

/** The default description of a check: its name, or else its truncated source. */
export function describeFunction(apiName: string, check: unknown): string {
  requireThat(typeof check === 'function', apiName, 'a function', check);
  const text = check.name || String(check).replace(/\s+/g, ' ');
  return `${apiName}(${text.length > LONGEST_SOURCE ? `${text.slice(0, LONGEST_SOURCE)}…` : text})`;
}

/** A promise is truthy, so a check that returns one would accept anything. */
export function refusePromise(result: unknown): string | undefined {
  if (!isObject(result) || typeof result.then !== 'function') return undefined;
  result.then(undefined, () => undefined);
  return 'the check returned a promise, and a matcher cannot wait';
}

/** A matcher that runs user code. It caches each result, so that explaining a mismatch does not run that code again. */
export function userMatcher<T>(name: string, description: string, check: Definition['check']): Matcher<T> {
  const [onObjects, onPrimitives] = [new WeakMap<object, MatchResult>(), new Map<unknown, MatchResult>()];
  return createMatcher({
    name,
    description,
    marks: { [RUNS_USER_CODE]: true },
    check(actual, matching) {
      const results = (isObject(actual) ? onObjects : onPrimitives) as Map<unknown, MatchResult>;
      const known = matching.isExplaining ? results.get(actual) : undefined;
      const result = known ?? guarded(() => matching.runCheck(check, actual));
      results.set(actual, result);
      return result;
    },
  });
}
