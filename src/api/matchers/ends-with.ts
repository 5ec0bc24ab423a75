import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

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
