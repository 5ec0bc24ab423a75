/** How many items of each sequence are aligned at a time. */
export const WINDOW = 200;

const DELETED = -1;
const COMMON = 0;

/** Some items that only one sequence or the other has, and then some that they have in common. */
export interface Run {
  lacking: number;
  extra: number;
  common: number;
}

/** Aligns two sequences by their longest common subsequence. */
export function align(expected: string[], actual: string[]): Run[] {
  // Loaded lazily: it is slow to load, and most diffs need no alignment.
  const { diffLinesRaw } = require('jest-diff') as typeof import('jest-diff');
  const runs: Run[] = [];
  for (const { 0: operation } of diffLinesRaw(expected, actual)) {
    const last = runs.at(-1);
    const continues = last && (operation === COMMON || last.common === 0);
    const run = continues ? last : { lacking: 0, extra: 0, common: 0 };
    if (!continues) runs.push(run);
    run[operation === COMMON ? 'common' : operation === DELETED ? 'lacking' : 'extra'] += 1;
  }
  return runs;
}
