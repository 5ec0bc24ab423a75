import { requireThat } from '../handle.ts';
import type { Matcher } from '../types.ts';
import { onString, tagOf } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches a string that contains `part`.
 *
 * @example
 * verify(logger.warn).calledWith(containsString('out of stock'));
 */
export function containsString(part: string): Matcher<string> {
  requireThat(typeof part === 'string', 'containsString', 'a string', part);
  return createMatcher({
    name: 'containsString',
    operands: [part],
    check: onString((actual) => actual.includes(part)),
  });
}

/**
 * Matches a string that starts with `prefix`.
 *
 * @example
 * verify(http.get).calledWith(startsWith('/orders/'));
 */
export function startsWith(prefix: string): Matcher<string> {
  requireThat(typeof prefix === 'string', 'startsWith', 'a string', prefix);
  return createMatcher({
    name: 'startsWith',
    operands: [prefix],
    check: onString((actual) => actual.startsWith(prefix)),
  });
}

/**
 * Matches a string that ends with `suffix`.
 *
 * @example
 * verify(files.write).calledWith(endsWith('.json'), '{}');
 */
export function endsWith(suffix: string): Matcher<string> {
  requireThat(typeof suffix === 'string', 'endsWith', 'a string', suffix);
  return createMatcher({ name: 'endsWith', operands: [suffix], check: onString((actual) => actual.endsWith(suffix)) });
}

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
