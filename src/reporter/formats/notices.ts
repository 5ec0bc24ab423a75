import { counted } from '../../values/words.ts';
import type { Report } from '../report/report.ts';

/** Notices about the run as a whole, each shown once. */
export function noticesOf({ totals, baseline, faults, interrupted, missingShards = [] }: Report): string[] {
  const shards = missingShards.map(({ index, count }) => `${index}/${count}`).join(', ');
  const unneeded = baseline?.unneeded ?? 0;
  const notices = [
    unneeded > 0 &&
      `${unneeded} baseline ${unneeded === 1 ? 'entry is' : 'entries are'} no longer needed. Run: strict-doubles baseline --prune`,
    totals.filesWithoutSetup > 0 &&
      `The setup file was not loaded in ${counted(totals.filesWithoutSetup, 'test file')}, so no double was checked there. ` +
        `Add 'strict-doubles/setup' to setupFiles in the runner's config.`,
    // One internal error is enough for a bug report, and its text already names strict-doubles.
    faults[0],
    shards && `No report was given for shard ${shards}, so the totals are partial and common lines were not judged.`,
    interrupted && 'The run was interrupted before all tests had run.',
  ];
  return notices.filter((notice): notice is string => Boolean(notice));
}
