/** How many items of each sequence are aligned at a time. */
export const WINDOW = 200;

const [DELETED, COMMON, INSERTED] = [-1, 0, 1];
/** Showing two items as one change is worth as much as one equal value within them. */
const PAIR_BONUS = 1;

/** Some items that only one sequence or the other has, and then some that they have in common. */
export interface Run {
  lacking: number;
  extra: number;
  common: number;
}

export type Offsets = [expected: number, actual: number];

function runsOf(operations: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const operation of operations) {
    const last = runs.at(-1);
    const continues = last && (operation === COMMON || last.common === 0);
    const run = continues ? last : { lacking: 0, extra: 0, common: 0 };
    if (!continues) runs.push(run);
    run[operation === COMMON ? 'common' : operation === DELETED ? 'lacking' : 'extra'] += 1;
  }
  return runs;
}

/** Aligns two sequences by their longest common subsequence. */
export function align(expected: string[], actual: string[]): Run[] {
  // Loaded lazily: it is slow to load, and most diffs need no alignment.
  const { diffLinesRaw } = require('jest-diff') as typeof import('jest-diff');
  return runsOf(diffLinesRaw(expected, actual).map((line) => line[0]));
}

/** Aligns two sequences of one length by position. */
export const alignInPlace = (expected: string[], actual: string[]): Run[] =>
  runsOf(expected.flatMap((text, index) => (text === actual[index] ? [COMMON] : [DELETED, INSERTED])));

/** The pairs, in order on both sides, with the highest total of `scores[expected][actual]`. */
export function bestPairs(scores: readonly (readonly number[])[]): Offsets[] {
  interface Choice {
    total: number;
    pairs: Offsets[];
  }
  const none: Choice = { total: 0, pairs: [] };
  let above: Choice[] = [];
  for (const [at, row] of scores.entries()) {
    const current: Choice[] = [];
    for (const [index, score] of row.entries()) {
      const { total, pairs } = above[index - 1] ?? none;
      const paired: Choice = { total: total + score + PAIR_BONUS, pairs: [...pairs, [at, index]] };
      const choices = [above[index] ?? none, current[index - 1] ?? none, paired];
      current.push(choices.reduce((best, each) => (each.total > best.total ? each : best)));
    }
    above = current;
  }
  return (above.at(-1) ?? none).pairs;
}
