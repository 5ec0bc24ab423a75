import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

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
