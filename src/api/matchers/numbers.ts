import { requireThat } from '../handle.ts';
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
