/** How far to search for the point where two sequences match again. */
export const LOOK_AHEAD = 200;

const DELETED = -1;
const COMMON = 0;

/** How many items at the start of each sequence come before the first that they have in common. */
export function gapBefore(expected: string[], actual: string[]): [expected: number, actual: number] | undefined {
  // Loaded lazily: it is slow to load, and most diffs need no alignment.
  const { diffLinesRaw } = require('jest-diff') as typeof import('jest-diff');
  const gap: [number, number] = [0, 0];
  for (const { 0: operation } of diffLinesRaw(expected, actual)) {
    if (operation === COMMON) return gap;
    gap[operation === DELETED ? 0 : 1] += 1;
  }
  return undefined;
}
