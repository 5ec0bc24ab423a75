// Pairs findings with the entries that excuse them.
import type { SourceFile } from '../../source/parsing/source-file.ts';
import type { Finding } from '../finding.ts';
import { codesAt } from './code.ts';
import { lineKey, type Entry } from './entry.ts';
import { entryPath, type BaselineLocation } from './location.ts';

export interface Match {
  finding: Finding;
  /** The finding as it would be recorded today. */
  entry: Entry;
  /** The entry that excuses it. */
  stored?: Entry;
}

export function entryFor(finding: Finding, location: BaselineLocation, source: SourceFile | undefined): Entry {
  const { file, test, scope, rule, double, call } = finding;
  const { line, column } = call ?? finding;
  return {
    file: entryPath(location, file),
    ...(test !== null && { test }),
    ...(scope === 'common' && { common: true }),
    rule,
    ...(double !== null && { double }),
    ...codesAt(source, line, column),
  };
}

/**
 * The entry in `free` that matches a finding, by its name and code or by those that an earlier release gave it. A renamed
 * test keeps its entries: `exists` checks whether a title is in use.
 */
export function findStored(
  { finding, entry }: Match,
  free: readonly Entry[],
  exists: (test: string) => boolean,
): Entry | undefined {
  // Try the current hash first: the former one ignores operators, so its entry may belong to another finding.
  const alike = [entry.code, entry.formerCode ?? entry.code].flatMap((code) => {
    const keys = [entry.double, finding.formerName ?? entry.double, ...(finding.earlierNames ?? [])].map((double) =>
      lineKey({ ...entry, double, code }),
    );
    return free.filter((each) => each.code === code && keys.includes(lineKey(each)));
  });
  const isOrphan = ({ test }: Entry): boolean => test !== undefined && entry.test !== undefined && !exists(test);
  return alike.find(({ test }) => test === entry.test) ?? alike.find(isOrphan);
}
