import type { RuleName } from '../../config/catalog.ts';

/** One recorded finding. It holds no line number, and excuses one finding only. */
export interface Entry {
  /** From the baseline's root, with forward slashes. */
  file: string;
  /** Absent for a shared or common line. */
  test?: string;
  /** The line is outside the test files. */
  common?: true;
  rule: RuleName;
  double?: string;
  /** A hash of the call that the finding points at. */
  code: string;
}

/** A name such as `handlers['save']` is spelled as its source is formatted. */
const FORMATTING = /[\s'"`,;()]/g;

/** What an entry says about its line, whichever test ran it. */
export const lineKey = ({ file, common, rule, double = '', code }: Entry): string =>
  JSON.stringify([file.normalize(), common, rule, double.replace(FORMATTING, ''), code]);

export const entryKey = (entry: Entry): string => lineKey(entry) + JSON.stringify(entry.test ?? null);

/** Equal entries count one by one: each of `taken` removes a single one of `entries`. */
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

/** Each entry as often as the list that has it most. */
export const union = (lists: readonly (readonly Entry[])[]): Entry[] =>
  lists.reduce<Entry[]>((all, list) => [...all, ...subtract(list, all)], []);
