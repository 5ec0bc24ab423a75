import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { isNumeric, onNumber } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches a number or a bigint less than `bound`.
 *
 * @example
 * verify(scheduler.retryIn).calledWith(lessThan(1000));
 */
export function lessThan(bound: number): Matcher<number>;
export function lessThan(bound: bigint): Matcher<bigint>;
export function lessThan(bound: number | bigint): Matcher<number | bigint> {
  requireThat(isNumeric(bound) && !Number.isNaN(bound), 'lessThan', 'a number', bound);
  return createMatcher({ name: 'lessThan', operands: [bound], check: onNumber((actual) => actual < bound) });
}
