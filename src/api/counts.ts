import { requireThat } from './handle.ts';
import { isCount, ONCE, type CallCount, type WaitingCount } from './runtime/count.ts';

function requireCount(apiName: string, count: number): number {
  requireThat(Number.isInteger(count) && count >= 0, apiName, 'a non-negative integer', count);
  return count;
}

/**
 * Expects exactly `count` matching calls.
 *
 * @example
 * verify(mailer.send, times(2)).called();
 */
export const times = (count: number): CallCount => ({ min: requireCount('times', count), max: count });

/**
 * Expects no matching call.
 *
 * @example
 * verify(mailer.send, never()).called();
 */
export const never = (): CallCount => times(0);

/**
 * Expects `count` or more matching calls.
 *
 * @example
 * verify(http.get, atLeast(2)).calledWith('/status');
 */
export const atLeast = (count: number): CallCount => ({ min: requireCount('atLeast', count), max: Infinity });

/**
 * Expects `count` or fewer matching calls.
 *
 * @example
 * verify(rates.lookUp, atMost(1)).calledWith('DE');
 */
export const atMost = (count: number): CallCount => ({ min: 0, max: requireCount('atMost', count) });

/**
 * Expects exactly one matching call, and no other call of the double.
 *
 * @example
 * verify(mailer.send, only()).calledWith('ann@example.com');
 */
export const only = (): CallCount => ({ ...ONCE, only: true });

function waiting(kind: 'timeout' | 'after', ms: number, count: CallCount): WaitingCount {
  requireThat(Number.isFinite(ms) && ms >= 0, kind, 'a time in milliseconds', ms);
  requireThat(isCount(count) && !('wait' in count), kind, 'a count such as times(2) after the time', count);
  return { ...count, wait: { kind, ms } };
}

/**
 * Passes as soon as the count is reached, and fails if that takes longer than `ms`. Await the `verify`.
 *
 * @example
 * await verify(mailer.send, timeout(500, times(2))).called();
 */
export const timeout = (ms: number, count: CallCount = ONCE): WaitingCount => waiting('timeout', ms, count);

/**
 * Waits the full `ms`, and then checks the count. Await the `verify`.
 *
 * @example
 * await verify(mailer.send, after(100, never())).called();
 */
export const after = (ms: number, count: CallCount = ONCE): WaitingCount => waiting('after', ms, count);
