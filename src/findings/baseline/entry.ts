import type { RuleName } from '../../config/catalog.ts';

/** One recorded finding. It has no line number, and excuses exactly one finding. */
export interface Entry {
  /** Relative to the baseline's root, with forward slashes. */
  file: string;
  /** Absent for a shared or common line. */
  test?: string;
  /** The line is outside the test files. */
  common?: true;
  rule: RuleName;
  double?: string;
  /** A hash of the call that the finding points at. */
  code: string;
  /** Only in the entry of a new finding, and never stored: the `code` that earlier releases gave it. */
  formerCode?: string;
}

/** Ignored, since a name such as `handlers['save']` depends on the formatting of its source. */
const FORMATTING = /[\s'"`,;()]/g;

/** Identifies an entry's line, whichever test ran it. */
export const lineKey = ({ file, common, rule, double = '', code }: Entry): string =>
  JSON.stringify([file.normalize(), common, rule, double.replace(FORMATTING, ''), code]);

export const entryKey = (entry: Entry): string => lineKey(entry) + JSON.stringify(entry.test ?? null);

/** Multiset difference: each of `taken` removes one equal entry. */
export function subtract(entries: readonly Entry[], taken: readonly Entry[]): Entry[] {
  const counts = new Map<string, number>();
  for (const key of taken.map(entryKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return entries.filter((entry) => {
    const key = entryKey(entry);
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  });
}

/** Multiset union: each entry appears as often as in the list that has the most of it. */
export const union = (lists: readonly (readonly Entry[])[]): Entry[] =>
  lists.reduce<Entry[]>((all, list) => [...all, ...subtract(list, all)], []);
