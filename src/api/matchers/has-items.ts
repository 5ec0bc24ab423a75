import type { Collection, Expected, Matcher, Untyped } from '../types.ts';
import { onItems } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { firstMismatch, matchesValue } from './support/nested.ts';

/**
 * Matches a collection that contains a match for each of `expected`. One item may match several of them.
 *
 * @example
 * verify(users.setRoles).calledWith(hasItems('admin'));
 */
export function hasItems<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'hasItems',
    operands: expected,
    check: onItems((items, matching) =>
      firstMismatch(
        expected,
        (wanted) =>
          items.some((item) => matchesValue(matching, item, wanted)) ||
          (() => `had no item for ${matching.format(wanted)}`),
      ),
    ),
  });
}
