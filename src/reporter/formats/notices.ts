import { counted } from '../../values/words.ts';
import { groupBy } from '../report/counts.ts';
import type { Report, UncheckedProject } from '../report/report.ts';

function uncheckedNotice(projects: readonly UncheckedProject[]): string {
  const names = projects.flatMap(({ project }) => project ?? []).join(', ');
  return `The tests${names && ` of ${names}`} ran in ${projects[0]?.host}, where no double is checked.`;
}

/** Notices about the run as a whole, each shown once. */
export function noticesOf({
  totals,
  baseline,
  faults,
  interrupted,
  missingShards = [],
  unchecked = [],
  notices: fromWorkers = [],
}: Report): string[] {
  const shards = missingShards.map(({ index, count }) => `${index}/${count}`).join(', ');
  const unneeded = baseline?.unneeded ?? 0;
  const notices = [
    unneeded > 0 &&
      `${unneeded} baseline ${unneeded === 1 ? 'entry is' : 'entries are'} no longer needed. Run: npx strict-doubles baseline --prune`,
    totals.filesWithoutSetup > 0 &&
      `The setup file was not loaded in ${counted(totals.filesWithoutSetup, 'test file')}, so no double was checked there. ` +
        `Add 'strict-doubles/setup' to setupFiles in the runner's config.`,
    ...groupBy(unchecked, ({ host }) => host).map(uncheckedNotice),
    ...fromWorkers,
    // One internal error is enough for a bug report, and its text already names strict-doubles.
    faults[0],
    shards && `No report was given for shard ${shards}, so the totals are partial and common lines were not judged.`,
    interrupted && 'The run was interrupted before all tests had run.',
  ];
  return notices.filter((notice): notice is string => Boolean(notice));
}
