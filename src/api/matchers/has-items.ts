import type { Collection, Expected, Matcher, Untyped } from '../types.ts';
import { onItems } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { firstMismatch, fits } from './support/nested.ts';

/** A collection with an item for each of these, among any others. One item may do for several. */
export function hasItems<Item = Untyped>(...expected: NoInfer<Expected<Item>>[]): Matcher<Collection<Item>> {
  return createMatcher({
    name: 'hasItems',
    operands: expected,
    check: onItems((items, matching) =>
      firstMismatch(
        expected,
        (wanted) =>
          items.some((item) => fits(matching, item, wanted)) || (() => `had no item for ${matching.format(wanted)}`),
      ),
    ),
  });
}
