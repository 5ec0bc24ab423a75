import type { Expected, Matcher, Untyped } from '../types.ts';
import { isObject } from './support/kinds.ts';
import { createMatcher, type MatchResult } from './support/matcher.ts';
import { checkPart } from './support/nested.ts';

type KeyOf<T> = 0 extends 1 & T ? unknown : T extends ReadonlyMap<infer Key, unknown> ? Key : keyof T;
type ValueOf<T> = 0 extends 1 & T ? unknown : T extends ReadonlyMap<unknown, infer Value> ? Value : T[keyof T];

/** `Map`, `Headers` and `URLSearchParams` all iterate over their entries. */
function entriesOf(object: Record<PropertyKey, unknown>): [unknown, unknown][] {
  const isKeyed = typeof object.get === 'function' && Symbol.iterator in object;
  return isKeyed ? [...(object as unknown as Iterable<[unknown, unknown]>)] : Object.entries(object);
}

/**
 * Matches a map or an object that contains this entry.
 *
 * @example
 * verify(http.get).calledWith('/orders', hasEntry('accept', 'application/json'));
 */
export function hasEntry<T extends object = Untyped>(
  key: NoInfer<Expected<KeyOf<T>>>,
  value: NoInfer<Expected<ValueOf<T>>>,
): Matcher<T> {
  return createMatcher({
    name: 'hasEntry',
    operands: [key, value],
    check(actual, matching) {
      if (!isObject(actual)) return 'was not a map or an object';
      // An object stores a numeric key as a string.
      const wanted = typeof key === 'number' && !(Symbol.iterator in actual) ? String(key) : key;
      let result: MatchResult = () => `had no key ${matching.format(key)}`;
      for (const [found, item] of entriesOf(actual)) {
        const keyCaptures = matching.attempt(() => matching.equals(found, wanted));
        if (!keyCaptures) continue;
        result = checkPart(matching, () => `the value of ${matching.format(found)}`, item, value);
        if (result !== true) continue;
        matching.keep(keyCaptures);
        break;
      }
      return result;
    },
  });
}
