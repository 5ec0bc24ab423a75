import type { Capture } from '../../runtime/captures.ts';
import type { Matching } from '../../runtime/matching.ts';
import type { MatchResult } from './matcher.ts';

/**
 * Assigns a distinct item to each of `expected` (bipartite matching). A greedy choice would fail where matchers
 * overlap, so an earlier matcher is reassigned when a later one needs its item.
 */
export function pairUp(matching: Matching, items: readonly unknown[], expected: readonly unknown[]): MatchResult {
  const trials = new Map<number, readonly Capture[] | undefined>();
  const trial = (wanted: number, item: number): readonly Capture[] | undefined => {
    const key = wanted * items.length + item;
    if (!trials.has(key))
      trials.set(
        key,
        matching.attempt(() => matching.equals(items[item], expected[wanted])),
      );
    return trials.get(key);
  };
  /** For each assigned item, the index of its expected value. */
  const owners = new Map<number, number>();
  const place = (wanted: number, visited: Set<number>): boolean => {
    let found = items.findIndex((_, item) => !owners.has(item) && trial(wanted, item));
    for (const [item, owner] of found < 0 ? owners : []) {
      if (visited.has(item) || !trial(wanted, item) || !place(owner, visited.add(item))) continue;
      found = item;
      break;
    }
    if (found >= 0) owners.set(found, wanted);
    return found >= 0;
  };

  const lacking = expected.findIndex((_, wanted) => !place(wanted, new Set()));
  if (lacking >= 0) return () => `had no item left for ${matching.format(expected[lacking])}`;
  for (const [item, wanted] of owners) matching.keep(trial(wanted, item) ?? []);
  return true;
}
