import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/** A string that ends with `suffix`. */
export function endsWith(suffix: string): Matcher<string> {
  requireThat(typeof suffix === 'string', 'endsWith', 'a string', suffix);
  return createMatcher({ name: 'endsWith', operands: [suffix], check: onString((actual) => actual.endsWith(suffix)) });
}
