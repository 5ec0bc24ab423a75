import type { Collection, Expected, Matcher, Untyped } from '../types.ts';
import { itemCount, onItems } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { checkPart, firstMismatch } from './support/nested.ts';

/**
 * Matches a collection of exactly these items, in this order.
 *
 * @example
 * verify(queue.addAll).calledWith(containsExactly('build', startsWith('deploy')));
 */
export function containsExactly<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'containsExactly',
    operands: expected,
    check: onItems((items, matching) => {
      if (items.length !== expected.length) return itemCount(items.length);
      return firstMismatch(items.keys(), (index) =>
        checkPart(matching, () => `item ${index}`, items[index], expected[index]),
      );
    }),
  });
}
