import { requireThat } from '../require.ts';
import type { Matcher } from '../types.ts';
import { isNumeric, onNumber } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';

/**
 * Matches a number or a bigint greater than `bound`.
 *
 * @example
 * verify(payments.charge).calledWith(greaterThan(0));
 */
export function greaterThan(bound: number): Matcher<number>;
export function greaterThan(bound: bigint): Matcher<bigint>;
export function greaterThan(bound: number | bigint): Matcher<number | bigint> {
  requireThat(isNumeric(bound) && !Number.isNaN(bound), 'greaterThan', 'a number', bound);
  return createMatcher({ name: 'greaterThan', operands: [bound], check: onNumber((actual) => actual > bound) });
}
