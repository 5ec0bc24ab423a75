// The types that `when`, `verify` and the matchers share. None is imported from a runner, so they work with either.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- where nothing says what a value is, it must fit everywhere
export type Untyped = any;

/** Matches values of `T`. Both runners treat it as an asymmetric matcher. */
export interface Matcher<T> {
  // Declared as a method, so that a matcher for a wider or a narrower type is assignable too.
  asymmetricMatch(actual: T): boolean;
  toString(): string;
}

/** An array, a set or any other iterable object. */
export type Collection<Item> = Iterable<Item> & object;

/** Compared as a whole, and not key by key. */
type Atom = Date | RegExp | URL | ArrayBufferView | Promise<unknown> | ((...args: never[]) => unknown);

type Parts<T> = T extends Atom
  ? never
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<Expected<Item>>
      : T extends object
        ? { [Key in keyof T]: Expected<T[Key]> }
        : never;

/** A `T` in which the whole value, or any part of it, may be a matcher. */
export type Expected<T> = T | Matcher<T> | Matcher<NonNullable<T>> | Parts<T>;

export type ExpectedArguments<Args extends readonly unknown[]> = { [Index in keyof Args]: Expected<Args[Index]> };

/** What `when` and `verify` take: a function or a class, or a spy, whose type need not be callable. */
export type AnyDouble =
  ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown) | { getMockImplementation(): unknown };

/** The signatures of a function, in order. One with fewer than eight has its first one repeated. */
type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8]]
  : F extends abstract new (...args: infer Args) => infer Instance
    ? [[Args, Instance]]
    : never;

export type Signature = [args: unknown[], result: unknown];

type WithoutRepeats<List> = List extends [infer First, infer Second, ...infer Rest]
  ? [First, Second] extends [Second, First]
    ? WithoutRepeats<[Second, ...Rest]>
    : List
  : List;

/** The parameters and the result of each way to call a double. */
export type Signatures<D> = 0 extends 1 & D
  ? [[Untyped[], Untyped]]
  : WithoutRepeats<
      Overloads<
        [Overloads<D>] extends [never] ? (D extends { getMockImplementation(): infer F } ? NonNullable<F> : never) : D
      >
    >;
