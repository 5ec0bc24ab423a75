import { ABSENT } from '../shape.ts';
import type { Walk } from '../walk.ts';
import type { Comparison, Partiality } from './comparison.ts';
import type { Delta, Inside, Part } from './delta.ts';

/** The delta of two containers, while its parts are found. */
export interface Pairing extends Delta {
  inside: Inside;
  comparison: Comparison;
  /** Whether these two are compared partially, and whether their parts are. */
  partial: Partiality;
  inner: Partiality;
}

export type Step = Walk<Delta | undefined>;

export function add(pairing: Pairing, place: Omit<Part, 'delta'>, delta: Delta | undefined): void {
  if (!delta) return;
  if (pairing.count < pairing.comparison.mostKept) pairing.inside.parts.push({ ...place, delta });
  pairing.count += delta.count;
}

export function lacks(pairing: Pairing, index: number, key: unknown, expected: unknown): void {
  add(pairing, { index, replaces: false, key }, pairing.comparison.difference(expected, ABSENT));
}

export function hasExtra(pairing: Pairing, index: number, key: unknown): void {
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
