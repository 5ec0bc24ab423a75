import { runtimeFor } from './setup.ts';
import type { Double, ExpectedArguments, Signature, Signatures } from './types.ts';

/** What a promise of the result holds. Nothing fits where the function gives no promise. */
type Resolved<Result> = unknown extends Result ? Result : Result extends PromiseLike<infer Value> ? Value : never;
/** The value may be left out where the function gives none. */
type ValueOf<T> = [T] extends [never] ? [value: never] : undefined extends T ? [value?: T] : [value: T];

/** Each answer serves one matching call, and the last one all that follow. */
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

/** Stubs a double for certain arguments, until the test ends. `undefined` is there for optional members. */
export function when<D extends Double>(double: D | undefined): When<D> {
  const runtime = runtimeFor('when');
  return runtime.when(when, runtime.sites.callerOf(when), double) as unknown as When<D>;
}
