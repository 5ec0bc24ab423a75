import { subtract, union, type Entry } from './entry.ts';
import type { Match } from './match.ts';

export interface Change {
  added: Entry[];
  removed: Entry[];
}

/** The change that brings a baseline in line with a run. `matches` has a list for each run of a test file. */
export function changeFor(matches: readonly (readonly Match[])[], unneeded: readonly Entry[]): Change {
  // A renamed test's entries are written again under its new title.
  const outdated = matches.map((list) => list.filter(({ entry, stored }) => !stored || stored.test !== entry.test));
  const lists = outdated.filter((list) => list.length > 0);
  return {
    added: union(lists.map((list) => list.map(({ entry }) => entry))),
    removed: [...unneeded, ...union(lists.map((list) => list.flatMap(({ stored }) => stored ?? [])))],
  };
}

export const applyChange = (entries: readonly Entry[], { added, removed }: Change): Entry[] => [
  ...subtract(entries, removed),
  ...added,
];
