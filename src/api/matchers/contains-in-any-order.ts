import type { Collection, Expected, Matcher, Untyped } from '../types.ts';
import { itemCount, onItems } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { pairUp } from './support/pairing.ts';

/**
 * Matches a collection of exactly these items, in any order.
 *
 * @example
 * verify(users.setRoles).calledWith(containsInAnyOrder('admin', 'editor'));
 */
export function containsInAnyOrder<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'containsInAnyOrder',
    operands: expected,
    check: onItems((items, matching) =>
      items.length === expected.length ? pairUp(matching, items, expected) : itemCount(items.length),
    ),
  });
}
