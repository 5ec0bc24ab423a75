import { requireThat } from '../require.ts';
import type { Expected, Matcher, Untyped } from '../types.ts';
import { createMatcher } from './support/matcher.ts';
import { checkPart } from './support/nested.ts';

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
