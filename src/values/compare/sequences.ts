import { oneLine } from '../one-line.ts';
import { gapBefore, LOOK_AHEAD } from './align.ts';
import type { Delta } from './delta.ts';
import { add, addExtra, addMissing, type CompareStep, type Pairing } from './pairing.ts';
import { equalElements, surelyEqual } from './skip-equal.ts';

const FINGERPRINT_LENGTH = 300;
/** The budget cost of one search for the point where two sequences match again. */
const ALIGNMENT_COST = 100_000;

/** How many items to skip on each side, after an insertion or a deletion, until the two match again. */
function* gapAt(pairing: Pairing, i: number, j: number): Generator<CompareStep, [number, number], Delta | undefined> {
  const { comparison, inside, inner } = pairing;
  const [wanted, found] = [inside.expected.items, inside.actual.items];
  const [left, right] = [wanted.length - i, found.length - j];
  const inStep = inside.actual.kind === 'arguments' || (left === right && inside.actual.kind !== 'text');
  if (inStep || !comparison.trySpend(ALIGNMENT_COST)) return [1, 1];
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

export function* compareSequences(pairing: Pairing): CompareStep {
  const { comparison, inner, inside } = pairing;
  const [wanted, found] = [inside.expected.items, inside.actual.items];
  let [i, j] = [0, 0];
  const pass = (lacking: number, extra: number): void => {
    for (const end = i + lacking; i < end && !comparison.stopped; i += 1) addMissing(pairing, j, i, wanted[i]);
    for (const end = j + extra; j < end && !comparison.stopped; j += 1) addExtra(pairing, j, j);
  };
  while (i < wanted.length && j < found.length && !comparison.stopped) {
    const bulk = j % 4096 === 0 ? equalElements(wanted, i, found, j) : 0;
    comparison.equal += bulk;
    let step = bulk || Number(surelyEqual(wanted[i], found[j], comparison));
    const first = step > 0 ? undefined : yield comparison.of(wanted[i], found[j], inner);
    if (!first) {
      if (found[j] === undefined)
        add(pairing, { index: j, replaces: true, key: j }, comparison.hole(i in wanted, j in found));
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
