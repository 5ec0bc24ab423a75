import { BUDGET, Comparison, type CompareOptions } from './compare/comparison.ts';
import { similarity } from './compare/similarity.ts';
import { argumentList } from './shape.ts';
import { Shapes } from './shapes.ts';

const MAX_SCORED = 50;
const SMALLEST_BUDGET = 500;

function scoreOf(expected: readonly unknown[], candidate: readonly unknown[], comparison: Comparison): number {
  const delta = comparison.between(argumentList(expected), argumentList(candidate));
  if (!delta && !comparison.stopped) return Infinity;
  return similarity(delta, comparison.equal);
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
