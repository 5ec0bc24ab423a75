import { ABSENT } from '../shape.ts';
import type { Shapes } from '../shapes.ts';
import type { Recursion } from '../trampoline.ts';
import type { Delta, Inside, Part } from './delta.ts';
import type { Mode } from './equality.ts';
import type { WorkCounter } from './skip-equal.ts';

/** What the functions that compare containers need from the comparison in progress. */
export interface ComparisonContext extends WorkCounter {
  readonly shapes: Shapes;
  /** How many differences are stored for one container. The rest are only counted. */
  readonly maxKept: number;
  /** The budget ran out, so there may be more differences than were found. */
  readonly stopped: boolean;
  of(expected: unknown, actual: unknown, mode: Mode): CompareStep;
  /** A comparison used only to find a matching item. It does not add to `equal`. */
  trial(expected: unknown, actual: unknown, mode: Mode): CompareStep;
  readonly inTrial: boolean;
  /** What the last trial would have added to `equal`. */
  readonly equalInTrial: number;
  difference(expected: unknown, actual: unknown, reason?: string): Delta;
  /** Charges `cost` for optional work that makes a diff neater, if that leaves enough budget to finish. */
  trySpend(cost: number): boolean;
  /** Whether the runner ignores how the two containers differ in `key`, or `undefined` if it cannot be asked. */
  ignoresKey(pairing: Pairing, key: PropertyKey): boolean | undefined;
  /** Compares two lists of one item, either of which is `undefined` or a hole. Runners have their own rules for those. */
  emptyItem(expected: unknown[], actual: unknown[], mode: Mode): Delta | undefined;
}

/** The delta of two containers while it is being built. */
export interface Pairing extends Delta {
  inside: Inside;
  comparison: ComparisonContext;
  /** How these two are compared, and how their parts are. */
  mode: Mode;
  inner: Mode;
}

export type CompareStep = Recursion<Delta | undefined>;

/** Part of a `CompareStep` with a result of its own, to be run with `yield*`. */
export type Step<Result> = Generator<CompareStep, Result, Delta | undefined>;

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
