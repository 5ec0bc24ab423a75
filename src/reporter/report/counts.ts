import type { StateCounts } from './report.ts';

export function countStates(items: readonly { state: keyof StateCounts }[]): StateCounts {
  const counts: StateCounts = { failed: 0, passed: 0, skipped: 0, todo: 0 };
  for (const { state } of items) counts[state] = (counts[state] ?? 0) + 1;
  return counts;
}

export const withoutZeros = (counts: Record<string, number | undefined>): Record<string, number> =>
  Object.fromEntries(Object.entries(counts).flatMap(([key, count]) => (count ? [[key, count]] : [])));

/** Adds up records of counts, key by key. */
export function addCounts<Counts extends object>(all: readonly Counts[]): Counts {
  const sums = new Map<string, number>();
  for (const counts of all) {
    for (const [key, count] of Object.entries(counts)) sums.set(key, (sums.get(key) ?? 0) + (count as number));
  }
  return Object.fromEntries(sums) as Counts;
}

/** The groups, in the order in which their first members come. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
