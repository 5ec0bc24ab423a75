import { runtimeFor } from './setup.ts';
import type { AnyDouble, ExpectedArguments, Signature, Signatures } from './types.ts';

/** The resolved type of the result, or `never` if the function does not return a promise. */
type Resolved<Result> = unknown extends Result ? Result : Result extends PromiseLike<infer Value> ? Value : never;
/** The value is optional if the function can return `undefined`. */
type ValueOf<T> = [T] extends [never] ? [value: never] : undefined extends T ? [value?: T] : [value: T];

/** Each answer serves one matching call, and the last one serves all later calls. */
export interface Answers<Args extends unknown[], Result> {
  thenReturn(...value: ValueOf<Result>): Answers<Args, Result>;
  thenResolve(...value: ValueOf<Resolved<Result>>): Answers<Args, Result>;
  thenReject(
    error: [Resolved<Result>] extends [never] ? ([Result] extends [PromiseLike<unknown>] ? unknown : never) : unknown,
  ): Answers<Args, Result>;
  thenThrow(error: unknown): Answers<Args, Result>;
  thenAnswer(answer: (...args: Args) => Result): Answers<Args, Result>;
}

type CalledWith<List> = List extends [infer First extends Signature, ...infer Rest]
  ? ((...args: ExpectedArguments<First[0]>) => Answers<First[0], First[1]>) & CalledWith<Rest>
  : unknown;

export interface When<D> {
  calledWith: CalledWith<Signatures<D>>;
}

/**
 * Stubs a double for specific arguments, until the test ends. The type allows `undefined` for optional members.
 *
 * @example
 * const rates = mock<TaxRates>();
 * when(rates.lookUp).calledWith('DE').thenReturn(0.19);
 */
export function when<D extends AnyDouble>(double: D | undefined): When<D> {
  const runtime = runtimeFor('when');
  return runtime.when(when, runtime.sites.callerOf(when), double) as unknown as When<D>;
}
