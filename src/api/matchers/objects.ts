import { requireThat } from '../handle.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { isObject, tagOf } from './support/kinds.ts';
import { createMatcher, type MatchResult } from './support/matcher.ts';
import { checkPart, firstMismatch } from './support/nested.ts';

/**
 * Matches a value that has the property, own or inherited. If `expected` is given, the property must match it.
 *
 * @example
 * verify(orders.save).calledWith(hasProperty('status', 'paid'));
 */
export function hasProperty<T = Untyped, Key extends keyof NonNullable<T> = keyof NonNullable<T>>(
  key: Key,
  ...expected: [expected?: NoInfer<Expected<NonNullable<T>[Key]>>]
): Matcher<T> {
  requireThat(['string', 'number', 'symbol'].includes(typeof key), 'hasProperty', 'a key', key);
  return createMatcher({
    name: 'hasProperty',
    operands: [key, ...expected],
    check(actual, matching) {
      const object = Object(actual) as Record<PropertyKey, unknown>;
      if (actual === null || actual === undefined || !(key in object)) return `had no property ${String(key)}`;
      return expected.length === 0 || checkPart(matching, () => String(key), object[key], expected[0]);
    },
  });
}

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

/** The fields to compare. An error's name and message count, although they are not enumerable. */
function fieldsOf(object: object): PropertyKey[] {
  const own = Reflect.ownKeys(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
  return tagOf(object) === 'Error' ? ['name', 'message', ...own] : own;
}

const hasFields = (value: unknown): value is Record<PropertyKey, unknown> =>
  isObject(value) && (tagOf(value) === 'Object' || fieldsOf(value).length > 0);

/**
 * Matches an object whose fields equal those of `expected`, except for the ignored ones.
 *
 * @example
 * verify(orders.save).calledWith(refEq(expectedOrder, 'id', 'createdAt'));
 */
export function refEq<T extends object = Untyped, Ignored extends keyof T = never>(
  expected: NoInfer<Expected<Omit<T, Ignored> & Partial<T>>>,
  ...ignoredFields: Ignored[]
): Matcher<T>;
export function refEq<T extends object>(expected: T, ...ignoredFields: (keyof T)[]): Matcher<T>;
export function refEq(expected: unknown, ...ignoredFields: PropertyKey[]): Matcher<unknown> {
  // A date or a map has no fields, so any two would be equal.
  requireThat(hasFields(expected), 'refEq', 'an object with fields', expected);
  const ignored = new Set<PropertyKey>(ignoredFields.map((key) => (typeof key === 'number' ? String(key) : key)));
  return createMatcher({
    name: 'refEq',
    operands: [expected, ...ignoredFields],
    check(actual, matching) {
      if (!hasFields(actual)) return 'was not an object with fields';
      const wanted = matching.asStubbed(expected);
      return firstMismatch(
        new Set([...fieldsOf(wanted), ...fieldsOf(actual)]),
        (key) => ignored.has(key) || checkPart(matching, () => String(key), actual[key], wanted[key]),
      );
    },
  });
}
