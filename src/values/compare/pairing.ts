import { ABSENT } from '../shape.ts';
import type { Shapes } from '../shapes.ts';
import type { Recursion } from '../trampoline.ts';
import type { Delta, Inside, Part } from './delta.ts';
import type { WorkCounter } from './skip-equal.ts';

/** `toMatchObject` ignores extra keys at every depth, and `objectContaining` only at the top. */
export type Partiality = 'deep' | 'top' | undefined;

/** What the functions that compare containers need from the comparison in progress. */
export interface ComparisonContext extends WorkCounter {
  readonly shapes: Shapes;
  /** How many differences are stored for one container. The rest are only counted. */
  readonly maxKept: number;
  /** The budget ran out, so there may be more differences than were found. */
  readonly stopped: boolean;
  of(expected: unknown, actual: unknown, partial: Partiality): CompareStep;
  /** A comparison used only to find a matching item. It does not add to `equal`. */
  trial(expected: unknown, actual: unknown, partial: Partiality): CompareStep;
  difference(expected: unknown, actual: unknown, reason?: string): Delta;
  /** Charges `cost` for optional work that makes a diff neater, if that leaves enough budget to finish. */
  trySpend(cost: number): boolean;
  /** Whether to ignore a key with this value that only one side has. */
  ignores(value: unknown): boolean;
  /** Only strict equality distinguishes an array hole from `undefined`. */
  hole(inExpected: boolean, inActual: boolean): Delta | undefined;
}

/** The delta of two containers while it is being built. */
export interface Pairing extends Delta {
  inside: Inside;
  comparison: ComparisonContext;
  /** Whether these two are compared partially, and whether their parts are. */
  partial: Partiality;
  inner: Partiality;
}

export type CompareStep = Recursion<Delta | undefined>;

export function add(pairing: Pairing, place: Omit<Part, 'delta'>, delta: Delta | undefined): void {
  if (!delta) return;
  if (pairing.count < pairing.comparison.maxKept) pairing.inside.parts.push({ ...place, delta });
  pairing.count += delta.count;
}

export function addMissing(pairing: Pairing, index: number, key: unknown, expected: unknown): void {
  add(pairing, { index, replaces: false, key }, pairing.comparison.difference(expected, ABSENT));
}

export function addExtra(pairing: Pairing, index: number, key: unknown): void {
  const delta = pairing.comparison.difference(ABSENT, pairing.inside.actual.items[index]);
  add(pairing, { index, replaces: true, key }, delta);
}

/** Finds the position of a key. Most pairs of records have their keys in the same order, and need no index. */
export function finder(keys: readonly unknown[]): (key: unknown, likely: number) => number {
  let positions: Map<unknown, number> | undefined;
  return (key, likely) => {
    if (likely < keys.length && keys[likely] === key) return likely;
    if (!positions) {
      positions = new Map();
      for (let index = 0; index < keys.length; index += 1) positions.set(keys[index], index);
    }
    return positions.get(key) ?? -1;
  };
}
