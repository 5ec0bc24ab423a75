import type { Collection, Expected, Matcher, Untyped } from '../types.ts';
import { onItems } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { checkPart, firstMismatch } from './support/nested.ts';

/**
 * Matches a collection in which every item matches `expected`, including an empty one.
 *
 * @example
 * verify(prices.update).calledWith(everyItem(greaterThan(0)));
 */
export function everyItem<Item = Untyped>(expected: NoInfer<Expected<Item>>): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'everyItem',
    operands: [expected],
    check: onItems((items, matching) =>
      firstMismatch(items.keys(), (index) => checkPart(matching, () => `item ${index}`, items[index], expected)),
    ),
  });
}
