import { oneLine } from '../one-line.ts';
import { isObject, type Container } from '../shape.ts';
import { align, alignInPlace, bestPairs, WINDOW, type Offsets, type Run } from './align.ts';
import type { Delta } from './delta.ts';
import { add, addExtra, addMissing, type CompareStep, type Pairing, type Step } from './pairing.ts';
import { compareRecords } from './records.ts';
import { similarity } from './similarity.ts';
import { equalElements, surelyEqual } from './skip-equal.ts';

const FINGERPRINT_LENGTH = 300;
/** The budget cost of aligning one item, and of one comparison in a search. */
const ALIGNMENT_COST = 250;
const TRIAL_COST = 500;
/** How many neighbours an item is compared with, in a search for its partner. */
const MAX_TRIALS = 10;
/** Every pair of items in a gap is compared, if there are at most this many. */
const LARGEST_GAP = 400;

const lengthOf = ({ items, firstNamed }: Container): number => firstNamed ?? items.length;

/** A list of just that item, or of a hole. */
const only = (items: ArrayLike<unknown>, index: number): unknown[] =>
  index in items ? [items[index]] : new Array<unknown>(1);

/** Walks two sequences together. `i` is the position in the expected one, and `j` in the actual one. */
class Walk {
  private i = 0;
  private j = 0;
  /** The comparison that started the current alignment. */
  private known: { i: number; j: number; delta: Delta; equal: number } | undefined;
  private readonly wanted: ArrayLike<unknown>;
  private readonly found: ArrayLike<unknown>;

  constructor(private readonly pairing: Pairing) {
    this.wanted = pairing.inside.expected.items;
    this.found = pairing.inside.actual.items;
  }

  private get left(): [expected: number, actual: number] {
    const { expected, actual } = this.pairing.inside;
    return [lengthOf(expected) - this.i, lengthOf(actual) - this.j];
  }

  *all(): Step<void> {
    const { pairing, wanted, found } = this;
    const { comparison, inner, inside } = pairing;
    const [iEnd, jEnd] = this.left;
    while (this.i < iEnd && this.j < jEnd && !comparison.stopped) {
      const { i, j } = this;
      const bulk = j % 4096 === 0 ? equalElements(wanted, i, found, j) : 0;
      comparison.equal += bulk;
      if (bulk > 0) this.advance(bulk);
      else if (surelyEqual(wanted[i], found[j], comparison)) this.record(undefined);
      else {
        const equal = comparison.equal;
        const delta = yield comparison.of(wanted[i], found[j], inner);
        const inStep =
          inside.actual.kind === 'arguments' || (iEnd === jEnd && (ArrayBuffer.isView(found) || comparison.inTrial));
        const isLast = i === iEnd - 1 && j === jEnd - 1;
        const cost = ALIGNMENT_COST * Math.min(iEnd - i + jEnd - j, WINDOW * 2);
        if (!delta || inStep || isLast || !comparison.trySpend(cost)) this.record(delta);
        else yield* this.realign(delta, equal);
      }
    }
    this.skip(...this.left);
  }

  /** `first` is how the two current items differ. It is kept if they stay a pair, so that nested lists cost no more. */
  private *realign(first: Delta, equalBefore: number): Step<void> {
    const { comparison } = this.pairing;
    this.known = { i: this.i, j: this.j, delta: first, equal: comparison.equal - equalBefore };
    comparison.equal = equalBefore;
    for (const { lacking, extra, common } of yield* this.runs()) {
      yield* this.gap(lacking, extra);
      for (let count = 0; count < common; count += 1) yield* this.pair();
    }
  }

  private *runs(): Step<Run[]> {
    const [left, right] = this.left;
    const [expected, actual] = yield* this.fingerprints(Math.min(left, WINDOW), Math.min(right, WINDOW));
    const runs = align(expected, actual);
    const aligned = runs.reduce((sum, { common }) => sum + common, 0);
    const inPlace = expected.filter((text, index) => text === actual[index]).length;
    const reachesEnd = Math.max(left, right) <= WINDOW;
    if (aligned === 0 && !reachesEnd)
      return [{ lacking: 0, extra: 0, common: Math.min(expected.length, actual.length) }];
    // Items changed in place, unless moving some explains more.
    if (left === right && inPlace >= aligned) return alignInPlace(expected, actual);
    // What has no partner at the end of a window may find one in the next.
    return reachesEnd ? runs : runs.filter(({ common }) => common > 0);
  }

  /** A text for each of the next items, which is the same for two that are equal. */
  private *fingerprints(left: number, right: number): Step<[string[], string[]]> {
    const { wanted, found, i, j } = this;
    const { comparison, inner } = this.pairing;
    const texts = (items: ArrayLike<unknown>, start: number, length: number): string[] =>
      Array.from({ length }, (_, offset) => oneLine(items[start + offset], comparison.shapes, FINGERPRINT_LENGTH));
    const [expected, actual] = [texts(wanted, i, left), texts(found, j, right)];
    // Items can be equal and look different, as a matcher and its value do.
    const [inExpected, inActual] = [new Set(expected), new Set(actual)];
    const free = new Set([...actual.keys()].filter((index) => !inExpected.has(actual[index] as string)));
    for (const [at, text] of expected.entries()) {
      if (inActual.has(text) || !isObject(wanted[i + at])) continue;
      const nearestFirst = [...free].sort((a, b) => Math.abs(a - at) - Math.abs(b - at)).slice(0, MAX_TRIALS);
      for (const index of nearestFirst) {
        const isKnown = at === 0 && index === 0;
        if (isKnown || !comparison.trySpend(TRIAL_COST)) continue;
        if (yield comparison.trial(wanted[i + at], found[j + index], inner)) continue;
        expected[at] = actual[index] as string;
        free.delete(index);
        break;
      }
    }
    return [expected, actual];
  }

  /** Items with no equal on the other side. Those that are alike are shown as changed, and the rest as missing or extra. */
  private *gap(lacking: number, extra: number): Step<void> {
    const { wanted, found, i, j } = this;
    const { comparison, inner } = this.pairing;
    const size = lacking * extra;
    let pairs = Array.from({ length: Math.min(lacking, extra) }, (_, offset): Offsets => [offset, offset]);
    if (size > 1 && size <= LARGEST_GAP && !comparison.inTrial && comparison.trySpend(TRIAL_COST * size)) {
      const scores = Array.from({ length: lacking }, (): number[] => []);
      for (const [at, row] of scores.entries()) {
        for (let index = 0; index < extra; index += 1) {
          const delta = yield comparison.trial(wanted[i + at], found[j + index], inner);
          row.push(similarity(delta, comparison.equalInTrial));
        }
      }
      pairs = bestPairs(scores);
    }
    for (const [at, index] of pairs) {
      this.skip(i + at - this.i, j + index - this.j);
      yield* this.pair();
    }
    this.skip(i + lacking - this.i, j + extra - this.j);
  }

  private *pair(): Step<void> {
    const { wanted, found, i, j, known } = this;
    const { comparison, inner } = this.pairing;
    if (comparison.stopped) return;
    if (known?.i === i && known.j === j) {
      comparison.equal += known.equal;
      this.record(known.delta);
    } else {
      const isEqual = surelyEqual(wanted[i], found[j], comparison);
      this.record(isEqual ? undefined : yield comparison.of(wanted[i], found[j], inner));
    }
  }

  private record(delta: Delta | undefined): void {
    const { pairing, wanted, found, i, j } = this;
    const isEmpty =
      !delta && pairing.inside.actual.kind === 'list' && (found[j] === undefined || wanted[i] === undefined);
    const shown = isEmpty ? pairing.comparison.emptyItem(only(wanted, i), only(found, j), pairing.mode) : delta;
    if (shown) add(pairing, { index: j, replaces: true, key: j }, shown);
    this.advance(1);
  }

  private advance(count: number): void {
    this.i += count;
    this.j += count;
  }

  private skip(lacking: number, extra: number): void {
    const { pairing, wanted } = this;
    const { comparison } = pairing;
    for (const end = this.i + lacking; this.i < end && !comparison.stopped; this.i += 1)
      addMissing(pairing, this.j, this.i, wanted[this.i]);
    for (const end = this.j + extra; this.j < end && !comparison.stopped; this.j += 1)
      addExtra(pairing, this.j, this.j);
  }
}

export function* compareSequences(pairing: Pairing): CompareStep {
  const { expected, actual } = pairing.inside;
  yield* new Walk(pairing).all();
  return expected.keys || actual.keys ? yield compareRecords(pairing) : undefined;
}
