import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString } from './support/kinds.ts';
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
