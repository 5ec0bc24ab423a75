import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { onNumber } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches a number within `tolerance` of `expected`.
 *
 * @example
 * verify(payments.charge).calledWith(closeTo(19.99, 0.01));
 */
export function closeTo(expected: number, tolerance = 0.005): Matcher<number> {
  requireThat(typeof expected === 'number' && !Number.isNaN(expected), 'closeTo', 'a number', expected);
  requireThat(typeof tolerance === 'number' && tolerance >= 0, 'closeTo', 'a non-negative tolerance', tolerance);
  return createMatcher({
    name: 'closeTo',
    operands: [expected, tolerance],
    check: onNumber((actual) => {
      const distance = Math.abs(Number(actual) - expected);
      return actual === expected || distance <= tolerance || `was off by ${distance}`;
    }),
  });
}
