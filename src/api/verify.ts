import { runtimeFor } from './handle.ts';
import type { CallCount, WaitingCount } from './runtime/count.ts';
import type { AnyDouble, ExpectedArguments, Signature, Signatures } from './types.ts';

type CalledWith<List, Outcome> = List extends [infer First extends Signature, ...infer Rest]
  ? ((...args: ExpectedArguments<First[0]>) => Outcome) & CalledWith<Rest, Outcome>
  : unknown;

export interface Verify<D, Outcome = void> {
  calledWith: CalledWith<Signatures<D>, Outcome>;
  /** Matches calls with any arguments. */
  called(): Outcome;
}

export interface InOrder {
  /** Like `verify`, but checks only the calls after those already verified in this order. */
  verify: typeof verify;
}

/**
 * Waits for calls of a double. The result must be awaited.
 *
 * @example
 * await verify(mailer.send, timeout(500)).calledWith('ann@example.com');
 */
export function verify<D extends AnyDouble>(double: D | undefined, count: WaitingCount): Verify<D, Promise<void>>;
/**
 * Checks the calls of a double, with their arguments as they were at call time. Without a count, exactly one must
 * match.
 *
 * @example
 * verify(mailer.send).calledWith('ann@example.com');
 * verify(logger.error, never()).called();
 */
export function verify<D extends AnyDouble>(double: D | undefined, count?: CallCount): Verify<D>;
export function verify(double: unknown, count?: CallCount): unknown {
  const runtime = runtimeFor('verify');
  return runtime.verify(verify, runtime.sites.callerOf(verify), double, count);
}

/**
 * Verifies the order of calls, across doubles.
 *
 * @example
 * const order = inOrder();
 * order.verify(payments.charge).calledWith(100);
 * order.verify(mailer.send).called();
 */
export function inOrder(): InOrder {
  const order = runtimeFor('inOrder').createOrder();
  const verifyNext = (double: unknown, count?: CallCount): unknown => {
    const runtime = runtimeFor('verify');
    return runtime.verify(verifyNext, runtime.sites.callerOf(verifyNext), double, count, order);
  };
  return { verify: verifyNext as typeof verify };
}

/**
 * Checks that none of these doubles, or of the doubles in these objects, was called.
 *
 * @example
 * verifyNoInteractions(mailer, payments);
 */
export function verifyNoInteractions(...doubles: [object, ...object[]]): void {
  runtimeFor('verifyNoInteractions').verifyNoInteractions(verifyNoInteractions, doubles);
}

/**
 * Checks that every call of these doubles, or of the doubles in these objects, was verified or served by an answer.
 *
 * @example
 * verify(mailer.send).calledWith('ann@example.com');
 * verifyNoMoreInteractions(mailer);
 */
export function verifyNoMoreInteractions(...doubles: [object, ...object[]]): void {
  runtimeFor('verifyNoMoreInteractions').verifyNoMoreInteractions(verifyNoMoreInteractions, doubles);
}
