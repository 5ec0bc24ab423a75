import { requireThat } from '../require.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { isObject, tagOf } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { checkPart, firstMismatch } from './support/nested.ts';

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
