import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString, tagOf } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/** A string in which `pattern` is found. A string is read as a regular expression. */
export function matches(pattern: RegExp | string): Matcher<string> {
  requireThat(typeof pattern === 'string' || tagOf(pattern) === 'RegExp', 'matches', 'a regular expression', pattern);
  const expression = new RegExp(pattern);
  // Unlike `test`, `search` keeps no position from one value to the next.
  return createMatcher({
    name: 'matches',
    operands: [pattern],
    check: onString((actual) => actual.search(expression) >= 0),
  });
}
