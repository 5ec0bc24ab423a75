// Pairs up the parts of two containers of one kind.
import { gapBefore, LOOK_AHEAD } from './align.ts';
import type { Comparison, Partiality } from './compare.ts';
import type { Delta, Inside, Part } from './delta.ts';
import { isMatcher } from './matchers.ts';
import { oneLine } from './one-line.ts';
import { ABSENT, isObject } from './shape.ts';
import { readProperty } from './shapes.ts';
import { equalElements, surelyEqual } from './skip-equal.ts';
import type { Walk } from './walk.ts';

/** The delta of two containers, while its parts are found. */
export interface Pairing extends Delta {
  inside: Inside;
  comparison: Comparison;
  /** Whether these two are compared partially, and whether their parts are. */
  partial: Partiality;
  inner: Partiality;
}

type Step = Walk<Delta | undefined>;

const FINGERPRINT_LENGTH = 300;
/** What one search for the place where two sequences agree again takes from the budget. */
const ALIGNMENT_COST = 100_000;

function add(pairing: Pairing, place: Omit<Part, 'delta'>, delta: Delta | undefined): void {
  if (!delta) return;
  if (pairing.count < pairing.comparison.mostKept) pairing.inside.parts.push({ ...place, delta });
  pairing.count += delta.count;
}

function lacks(pairing: Pairing, index: number, key: unknown, expected: unknown): void {
  add(pairing, { index, replaces: false, key }, pairing.comparison.difference(expected, ABSENT));
}

function hasExtra(pairing: Pairing, index: number, key: unknown): void {
  const delta = pairing.comparison.difference(ABSENT, pairing.inside.actual.items[index]);
  add(pairing, { index, replaces: true, key }, delta);
}

/** Finds the position of a key. Most pairs of records have their keys in the same order, and need no index. */
function finder(keys: readonly unknown[]): (key: unknown, likely: number) => number {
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

export function* compareRecords(pairing: Pairing): Step {
  const { comparison, partial, inner, inside } = pairing;
  const [wanted, found] = [inside.expected.keys ?? [], inside.actual.keys ?? []];
  const positionOf = finder(wanted);
  const paired = new Uint8Array(wanted.length);
  let at = -1;
  for (let index = 0; index < found.length && !comparison.stopped; index += 1) {
    const [key, item] = [found[index], inside.actual.items[index]];
    const position = positionOf(key, at + 1);
    if (position < 0) {
      if (!partial && !comparison.overlooks(item)) hasExtra(pairing, index, key);
      continue;
    }
    at = position;
    paired[at] = 1;
    const expected = inside.expected.items[at];
    if (surelyEqual(expected, item, comparison)) continue;
    add(pairing, { index, replaces: true, key }, yield comparison.of(expected, item, inner));
  }
  for (let index = 0; index < wanted.length && !comparison.stopped; index += 1) {
    if (paired[index]) continue;
    const [key, expected] = [wanted[index] as PropertyKey, inside.expected.items[index]];
    const place = { index: found.length, replaces: false, key };
    const actual = pairing.actual as object;
    // A partial match takes inherited properties too.
    if (partial && key in actual) add(pairing, place, yield comparison.of(expected, readProperty(actual, key), inner));
    else if (partial || !comparison.overlooks(expected)) lacks(pairing, found.length, key, expected);
  }
  return undefined;
}

/** How many items of each side to pass before the two agree again, where items were put in or taken out. */
function* gapAt(pairing: Pairing, i: number, j: number): Generator<Step, [number, number], Delta | undefined> {
  const { comparison, inside, inner } = pairing;
  const [wanted, found] = [inside.expected.items, inside.actual.items];
  const [left, right] = [wanted.length - i, found.length - j];
  const inStep = inside.actual.kind === 'arguments' || (left === right && inside.actual.kind !== 'text');
  if (inStep || !comparison.affords(ALIGNMENT_COST)) return [1, 1];
  const window = (items: ArrayLike<unknown>, start: number): string[] =>
    Array.from({ length: Math.min(LOOK_AHEAD, items.length - start) }, (_, offset) =>
      oneLine(items[start + offset], comparison.shapes, FINGERPRINT_LENGTH),
    );
  const gap = gapBefore(window(wanted, i), window(found, j));
  let [lacking, extra] = gap ?? (Math.max(left, right) <= LOOK_AHEAD ? [left, right] : [1, 1]);
  // Items can be equal and look different, as a matcher and its value do.
  while (lacking !== extra && Math.min(lacking, extra) > 0) {
    if (yield comparison.trial(wanted[i + lacking - 1], found[j + extra - 1], inner)) break;
    [lacking, extra] = [lacking - 1, extra - 1];
  }
  return lacking + extra === 0 ? [1, 1] : [lacking, extra];
}

export function* compareSequences(pairing: Pairing): Step {
  const { comparison, inner, inside } = pairing;
  const [wanted, found] = [inside.expected.items, inside.actual.items];
  let [i, j] = [0, 0];
  const pass = (lacking: number, extra: number): void => {
    for (const end = i + lacking; i < end && !comparison.stopped; i += 1) lacks(pairing, j, i, wanted[i]);
    for (const end = j + extra; j < end && !comparison.stopped; j += 1) hasExtra(pairing, j, j);
  };
  while (i < wanted.length && j < found.length && !comparison.stopped) {
    const bulk = j % 4096 === 0 ? equalElements(wanted, i, found, j) : 0;
    comparison.equal += bulk;
    let step = bulk || Number(surelyEqual(wanted[i], found[j], comparison));
    const first = step > 0 ? undefined : yield comparison.of(wanted[i], found[j], inner);
    if (!first) {
      step ||= 1;
      i += step;
      j += step;
      continue;
    }
    const [lacking, extra] = yield* gapAt(pairing, i, j);
    const pairs = Math.min(lacking, extra);
    for (let pair = 0; pair < pairs; pair += 1, i += 1, j += 1) {
      const delta = pair === 0 ? first : yield comparison.of(wanted[i], found[j], inner);
      add(pairing, { index: j, replaces: true, key: j }, delta);
    }
    pass(lacking - pairs, extra - pairs);
  }
  pass(wanted.length - i, found.length - j);
  return undefined;
}

/** Maps and sets: a key or a member is found by identity, or else among the others by equality. */
export function* compareCollections(pairing: Pairing): Step {
  const { comparison, inner, inside } = pairing;
  const isMap = inside.actual.kind === 'map';
  const [wanted, found] = [inside.expected, inside.actual].map(({ keys, items }) => (keys ?? items) as unknown[]);
  if (!wanted || !found) return undefined;
  const positionOf = finder(found);
  const partners = new Int32Array(found.length).fill(-1);
  const strays: number[] = [];
  for (let at = 0; at < wanted.length; at += 1) {
    const index = positionOf(wanted[at], at);
    if (index < 0) strays.push(at);
    else partners[index] = at;
  }
  const free = new Set<number>();
  if (strays.length > 0)
    for (let index = 0; index < found.length; index += 1) if (partners[index] === -1) free.add(index);
  const missing: number[] = [];
  // A matcher goes last, so that it takes no member that an exact value needs.
  for (const at of [
    ...strays.filter((at) => !isMatcher(wanted[at])),
    ...strays.filter((at) => isMatcher(wanted[at])),
  ]) {
    let partner: number | undefined;
    for (const index of isObject(wanted[at]) ? free : []) {
      if (comparison.stopped) break;
      if (
        !surelyEqual(wanted[at], found[index], comparison) &&
        (yield comparison.trial(wanted[at], found[index], inner))
      )
        continue;
      partner = index;
      break;
    }
    if (partner === undefined) missing.push(at);
    else {
      partners[partner] = at;
      free.delete(partner);
    }
  }
  for (let index = 0; index < found.length && !comparison.stopped; index += 1) {
    const at = partners[index] as number;
    const [expected, item] = [inside.expected.items[at], inside.actual.items[index]];
    if (at < 0) hasExtra(pairing, index, found[index]);
    else if (!isMap) comparison.equal += 1;
    else if (!surelyEqual(expected, item, comparison)) {
      add(pairing, { index, replaces: true, key: found[index] }, yield comparison.of(expected, item, inner));
    }
  }
  for (const at of missing)
    if (!comparison.stopped) lacks(pairing, found.length, wanted[at], inside.expected.items[at]);
  return undefined;
}
