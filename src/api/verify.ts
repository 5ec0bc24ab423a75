import type { CallCount, WaitingCount } from './runtime/count.ts';
import { runtimeFor } from './setup.ts';
import type { Double, ExpectedArguments, Signature, Signatures } from './types.ts';

type CalledWith<List, Outcome> = List extends [infer First extends Signature, ...infer Rest]
  ? ((...args: ExpectedArguments<First[0]>) => Outcome) & CalledWith<Rest, Outcome>
  : unknown;

export interface Verify<D, Outcome = void> {
  calledWith: CalledWith<Signatures<D>, Outcome>;
  /** With any arguments. */
  called(): Outcome;
}

export interface InOrder {
  /** As `verify`, among the calls after those that this order has verified so far. */
  verify: typeof verify;
}

/** Waits for calls of a double. Await it. */
export function verify<D extends Double>(double: D | undefined, count: WaitingCount): Verify<D, Promise<void>>;
/** Checks the calls of a double, with their arguments as they were. Without a count, exactly one must match. */
export function verify<D extends Double>(double: D | undefined, count?: CallCount): Verify<D>;
export function verify(double: unknown, count?: CallCount): unknown {
  const runtime = runtimeFor('verify');
  return runtime.verify(verify, runtime.sites.callerOf(verify), double, count);
}

/** Verifies calls in the order in which they came, across doubles. */
export function inOrder(): InOrder {
  const order = runtimeFor('inOrder').createOrder();
  const verifyNext = (double: unknown, count?: CallCount): unknown => {
    const runtime = runtimeFor('verify');
    return runtime.verify(verifyNext, runtime.sites.callerOf(verifyNext), double, count, order);
  };
  return { verify: verifyNext as typeof verify };
}

/** Checks that no double among these, or within them, was called. */
export function verifyNoInteractions(...doubles: [object, ...object[]]): void {
  runtimeFor('verifyNoInteractions').verifyNoInteractions(verifyNoInteractions, doubles);
}

/** Checks that each call of these doubles, or of those within them, was verified or was served by an answer. */
export function verifyNoMoreInteractions(...doubles: [object, ...object[]]): void {
  runtimeFor('verifyNoMoreInteractions').verifyNoMoreInteractions(verifyNoMoreInteractions, doubles);
}
