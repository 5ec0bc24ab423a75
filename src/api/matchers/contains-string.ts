import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onString } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/** A string that contains `part`. */
export function containsString(part: string): Matcher<string> {
  requireThat(typeof part === 'string', 'containsString', 'a string', part);
  return createMatcher({
    name: 'containsString',
    operands: [part],
    check: onString((actual) => actual.includes(part)),
  });
}
