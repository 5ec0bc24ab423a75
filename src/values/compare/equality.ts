// How two values are compared at one place within a comparison.
import { isMatcher, mismatchOf } from '../matchers.ts';

/**
 * - `loose`: like `toEqual` and the call matchers, which ignore classes and keys set to `undefined`.
 * - `strict`: like `toStrictEqual`.
 * - `partial`: like `toMatchObject`.
 */
export type Equality = 'loose' | 'strict' | 'partial';

export type Equals = (actual: unknown, expected: unknown) => boolean;

export interface Mode {
  /** Our own rules, for where the runner cannot be asked. */
  readonly equality: Equality;
  /** The runner's equality at this place. */
  readonly equals: Equals | undefined;
  /** The mode of the parts, where it differs. */
  readonly inner?: Mode;
  /** The mode of a list's items, where it differs. */
  readonly ofItems?: Mode;
}

/** By our own rules, whether a key with this value is the same as no key. */
export const isOptional = (value: unknown, { equality }: Mode): boolean =>
  equality !== 'strict' && (value === undefined || (isMatcher(value) && !mismatchOf(value, undefined)));

type Wrap = (value: unknown) => unknown;

/**
 * A runner compares by other rules within a set, a map or an asymmetric matcher, and they differ between versions. So it
 * is asked about a part by putting that part in such a container.
 */
export function modeWithin(
  { equals }: Mode,
  equality: Equality,
  wrapActual: Wrap,
  wrapExpected: Wrap = wrapActual,
): Mode {
  return { equality, equals: equals && ((actual, expected) => equals(wrapActual(actual), wrapExpected(expected))) };
}
