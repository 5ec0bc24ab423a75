import { runtimeFor } from './handle.ts';
import type { AnyDouble, ExpectedArguments, Signature, Signatures, Wildcard } from './types.ts';

/** The resolved type of the result, or `never` if the function does not return a promise. */
type Resolved<Result> = unknown extends Result ? Result : Result extends PromiseLike<infer Value> ? Value : never;
/** An async function may stand in for one that returns its own kind of promise, as `thenResolve` does. */
type NativePromise<Result> = Result extends PromiseLike<infer Value> ? Promise<Value> : never;
/** The value is optional if the function can return `undefined`. */
type ValueOf<T> = [T] extends [never] ? [value: never] : undefined extends T ? [value?: T] : [value: T];

/** Each answer serves one matching call, and the last one serves all later calls. */
export interface Answers<Args extends unknown[], Result> {
  // Where the result is a type parameter, `ValueOf` stays unresolved, and only the plain signature can be called.
  thenReturn(...value: ValueOf<Result>): Answers<Args, Result>;
  thenReturn(value: Result): Answers<Args, Result>;
  thenResolve(...value: ValueOf<Resolved<Result>>): Answers<Args, Result>;
  thenResolve(value: Resolved<Result>): Answers<Args, Result>;
  thenReject(
    error: [Resolved<Result>] extends [never] ? ([Result] extends [PromiseLike<unknown>] ? unknown : never) : unknown,
  ): Answers<Args, Result>;
  thenThrow(error: unknown): Answers<Args, Result>;
  thenAnswer(answer: (...args: Args) => Result | NativePromise<Result>): Answers<Args, Result>;
}

type CalledWith<List> = List extends [infer First extends Signature, ...infer Rest]
  ? ((...args: ExpectedArguments<First[0]>) => Answers<First[0], First[1]>) & CalledWith<Rest>
  : unknown;

type HasWildcard<Given extends unknown[]> = true extends {
  [Index in keyof Given]: 0 extends 1 & Given[Index] ? false : Given[Index] extends Wildcard ? true : false;
}[number]
  ? unknown
  : never;

type Fitting<Overload, Given> = Overload extends Signature
  ? Given extends ExpectedArguments<Overload[0]>
    ? Overload
    : never
  : never;

type AnswersOf<Overload extends Signature> = Answers<Overload[0], Overload[1]>;

/** TypeScript takes the first overload that fits. With `any()`, the call may be of each that does. */
type CalledWithWildcard<List> = List extends [Signature, Signature, ...Signature[]]
  ? <const Given extends ExpectedArguments<List[number][0]>>(
      ...args: Given & HasWildcard<Given>
    ) => AnswersOf<Fitting<List[number], Given>>
  : unknown;

export interface When<D> {
  calledWith: CalledWithWildcard<Signatures<D>> & CalledWith<Signatures<D>>;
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
