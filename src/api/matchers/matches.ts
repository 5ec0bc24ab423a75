import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString, tagOf } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches a string that contains a match for `pattern`. A string pattern is treated as a regular expression.
 *
 * @example
 * verify(orders.find).calledWith(matches(/^order-\d+$/));
 */
export function matches(pattern: RegExp | string): Matcher<string> {
  requireThat(typeof pattern === 'string' || tagOf(pattern) === 'RegExp', 'matches', 'a regular expression', pattern);
  const expression = new RegExp(pattern);
  // Unlike `test`, `search` ignores `lastIndex`, so no state carries over between values.
  return createMatcher({
    name: 'matches',
    operands: [pattern],
    check: onString((actual) => actual.search(expression) >= 0),
  });
}
