// The types that `when`, `verify` and the matchers share. None is imported from a runner, so they work with either.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- where nothing says what a value is, it must fit everywhere
export type Untyped = any;

/** Matches values of `T`. Both runners treat it as an asymmetric matcher. */
export interface Matcher<T> {
  // Declared as a method, so that a matcher for a wider or a narrower type is assignable too.
  asymmetricMatch(actual: T): boolean;
  toString(): string;
}

declare const WILDCARD: unique symbol;
declare const INSTANCE: unique symbol;

/** `any()`, which fits every overload. */
export interface Wildcard extends Matcher<Untyped> {
  readonly [WILDCARD]: true;
}

/** `any(Class)`, which fits wherever an instance does. */
export interface InstanceMatcher<T> extends Matcher<T> {
  readonly [INSTANCE]: T;
}

/** What a check may return: anything but a promise, since a matcher cannot wait. */
export type Synchronous =
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- assertions return nothing
  string | number | bigint | boolean | symbol | null | undefined | void | (object & { then?: never });

/** Rejects a `Result` that is a promise. */
export type NoPromise<Result> = [Extract<Result, PromiseLike<unknown>>] extends [never] ? unknown : Synchronous;

/** An array, a set or any other iterable object. */
export type Collection<Item> = Iterable<Item> & object;

/** Compared as a whole, and not key by key. */
type Atom = Date | RegExp | URL | ArrayBufferView | Promise<unknown> | ((...args: never[]) => unknown);

/** A mapped type over an array or a tuple is resolved at once, so for a recursive type such as JSON it would never end. */
type Items<T extends readonly unknown[]> = T[number][] extends T ? List<T[number]> : List<T[number]> & Positions<T>;
type List<Item> = readonly Expected<Item>[];
type Positions<T extends readonly unknown[]> = Pick<T, 'length'> & {
  [Index in keyof T as Index extends `${number}` ? Index : never]: Expected<T[Index]>;
};

/**
 * Any function fits a method. Otherwise an instance of a generic class, such as a command of the AWS SDK, would not fit
 * a parameter whose type arguments have been replaced by their constraints.
 */
type Fields<T> = { [Key in keyof T]: Expected<T[Key]> | ([T[Key]] extends [Callable] ? Callable : never) };

type Parts<T> = T extends Atom
  ? never
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<Expected<Item>>
      : T extends readonly unknown[]
        ? Items<T>
        : T extends object
          ? Fields<T> | { readonly [INSTANCE]: Fields<T> }
          : never;

/** A `T` in which the whole value, or any part of it, may be a matcher. */
export type Expected<T> = T | Matcher<T> | Matcher<NonNullable<T>> | Parts<T>;

/** A `T` that may lack members at any depth. Arrays, collections and functions are whole. */
export type DeepPartial<T> = T extends Atom | readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? T
  : { [Key in keyof T]?: DeepPartial<T[Key]> };

export type ExpectedArguments<Args extends readonly unknown[]> = { [Index in keyof Args]: Expected<Args[Index]> };

/** What `when` and `verify` take: a function or a class, or a spy, whose type need not be callable. */
export type AnyDouble =
  ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown) | { getMockImplementation(): unknown };

type Callable = (...args: never) => unknown;

/**
 * The last nine signatures of a function, in order. One with fewer has its first one repeated. `Callable` is there since
 * a generic function, such as a query of Prisma, need not be assignable to the signatures that are inferred from it.
 */
type CallSignatures<F> = F extends
  | Callable
  | {
      (...args: infer A1): infer R1;
      (...args: infer A2): infer R2;
      (...args: infer A3): infer R3;
      (...args: infer A4): infer R4;
      (...args: infer A5): infer R5;
      (...args: infer A6): infer R6;
      (...args: infer A7): infer R7;
      (...args: infer A8): infer R8;
      (...args: infer A9): infer R9;
    }
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8], [A9, R9]]
  : never;

type Overloads<F> = F extends Callable
  ? CallSignatures<F>
  : F extends abstract new (...args: infer Args) => infer Instance
    ? [[Args, Instance]]
    : never;

export type Signature = [args: unknown[], result: unknown];

type WithoutRepeats<List> = List extends [infer First, infer Second, ...infer Rest]
  ? [First, Second] extends [Second, First]
    ? WithoutRepeats<[Second, ...Rest]>
    : List
  : List;

type Unchecked = [Untyped[], Untyped];

/** There may be more overloads than can be inferred, and a correct call must never be an error. */
type WithUnseen<List> = List extends Signature[] & { length: 9 } ? [...List, Unchecked] : List;

type FunctionOf<D> = [Overloads<D>] extends [never]
  ? D extends { getMockImplementation(): infer F }
    ? NonNullable<F>
    : never
  : D;

/** The parameters and the result of each way to call a double. */
export type Signatures<D> = 0 extends 1 & D ? [Unchecked] : WithUnseen<WithoutRepeats<Overloads<FunctionOf<D>>>>;
