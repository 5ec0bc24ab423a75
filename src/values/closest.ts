import { BUDGET, Comparison, type CompareOptions } from './compare/comparison.ts';
import type { Delta } from './compare/delta.ts';
import { equalCharacters } from './compare/skip-equal.ts';
import { differencesIn } from './diff/differences.ts';
import { ABSENT, argumentList } from './shape.ts';
import { Shapes } from './shapes.ts';

const MAX_SCORED = 50;
const SMALLEST_BUDGET = 500;

/** From 0 to under 1: a wrong value scores higher than a missing one, and a near miss higher still. */
function similarity({ expected, actual }: Delta): number {
  if (expected === ABSENT || actual === ABSENT) return 0;
  if (typeof expected !== typeof actual) return 0.05;
  if (typeof expected === 'number' && typeof actual === 'number') {
    return 0.1 + (0.1 / (1 + Math.abs(expected - actual)) || 0);
  }
  if (typeof expected !== 'string' || typeof actual !== 'string') return 0.1;
  const start = equalCharacters(expected, 0, actual, 0);
  const most = Math.min(expected.length - start, actual.length - start, 1000);
  let end = 0;
  while (end < most && expected.at(-1 - end) === actual.at(-1 - end)) end += 1;
  return 0.1 + (0.8 * (start + end)) / Math.max(expected.length, actual.length);
}

function scoreOf(expected: readonly unknown[], candidate: readonly unknown[], comparison: Comparison): number {
  const delta = comparison.between(argumentList(expected), argumentList(candidate));
  if (!delta && !comparison.stopped) return Infinity;
  let near = 0;
  for (const difference of delta ? differencesIn(delta, comparison.shapes) : []) near += similarity(difference.delta);
  // Ties go to the candidate with fewer differences.
  return comparison.equal + near - 0.01 * Math.log1p(delta?.count ?? 0);
}

/**
 * The argument list among `candidates` that is most similar to `expected`, or the first in a tie. Matchers may be on
 * either side.
 */
export function closest<List extends readonly unknown[]>(
  expected: readonly unknown[],
  candidates: readonly List[],
  options: CompareOptions = {},
): List | undefined {
  if (candidates.length < 2) return candidates[0];
  const shapes = new Shapes({ runGetters: true });
  const budget = Math.max(BUDGET / 4 / candidates.length, SMALLEST_BUDGET);
  let [best, bestScore] = [candidates[0], -Infinity];
  for (const candidate of candidates) {
    try {
      const score = scoreOf(expected, candidate, new Comparison(options, budget, MAX_SCORED, shapes));
      if (score > bestScore) [best, bestScore] = [candidate, score];
    } catch {
      // Skip a candidate that throws when inspected.
    }
  }
  return best;
}

/** The index of the candidate that differs least from `args`. */
export const closestIndex = (args: readonly unknown[], candidates: readonly (readonly unknown[])[]): number =>
  candidates.indexOf(closest(args, candidates) ?? []);
