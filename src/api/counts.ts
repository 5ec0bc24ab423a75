import { requireThat } from './require.ts';
import { isCount, ONCE, type CallCount, type WaitingCount } from './runtime/count.ts';

function whole(user: string, count: number): number {
  requireThat(Number.isInteger(count) && count >= 0, user, 'a whole number from 0', count);
  return count;
}

export const times = (count: number): CallCount => ({ min: whole('times', count), max: count });

export const never = (): CallCount => times(0);

export const atLeast = (count: number): CallCount => ({ min: whole('atLeast', count), max: Infinity });

export const atMost = (count: number): CallCount => ({ min: 0, max: whole('atMost', count) });

/** Exactly once, and the double had no other call. */
export const only = (): CallCount => ({ ...ONCE, only: true });

function waiting(kind: 'timeout' | 'after', ms: number, count: CallCount): WaitingCount {
  requireThat(Number.isFinite(ms) && ms >= 0, kind, 'a time in milliseconds', ms);
  requireThat(isCount(count) && !('wait' in count), kind, 'a count such as times(2) after the time', count);
  return { ...count, wait: { kind, ms } };
}

/** Passes as soon as the count is reached, and fails if it is not within `ms`. Await the `verify`. */
export const timeout = (ms: number, count: CallCount = ONCE): WaitingCount => waiting('timeout', ms, count);

/** Waits all of `ms`, and then checks the count. Await the `verify`. */
export const after = (ms: number, count: CallCount = ONCE): WaitingCount => waiting('after', ms, count);
