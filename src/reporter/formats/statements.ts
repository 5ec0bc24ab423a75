// The parts of a report that are about statements of the project's code.
import { MOST_SENDERS } from '../../findings/errors.ts';
import { counted } from '../../values/words.ts';
import { groupBy } from '../report/counts.ts';
import type { ReportedFinding } from '../report/report.ts';
import { inertLine } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';
import { briefExcerpt, prose, spaced } from './layout.ts';
import { isFinding, type ReportEntry } from './sections.ts';
import { formatTitles } from './words.ts';

/** With more findings than this, each gets one line. */
const MOST_IN_FULL = 10;

export const isLongList = (entries: readonly ReportEntry[]): boolean =>
  entries.length > MOST_IN_FULL && entries.every(([item]) => isFinding(item) && item.ranIn);

/** Which statements sent a double's calls, or which tests ran a statement. */
export function relatedLines({ sentBy = [], ranIn }: ReportedFinding, style: Style): string[] {
  const { dim } = style.colors;
  const tests = (ranIn?.tests ?? []).map(({ testFile, test }) =>
    dim(`Ran in ${style.path(testFile)} › ${formatTitles(test)}`),
  );
  const moreTests = (ranIn?.count ?? 0) - tests.length;
  const shown = sentBy.slice(0, MOST_SENDERS);
  return [
    ...shown.flatMap((statement) => briefExcerpt(statement, style, style.width - 10).map((line) => `Sent by ${line}`)),
    ...(sentBy.length > shown.length ? [dim(`and ${counted(sentBy.length - shown.length, 'more statement')}`)] : []),
    ...tests,
    ...(moreTests > 0 ? [dim(`and ${counted(moreTests, 'more test')}`)] : []),
  ];
}

/** One line for each statement, by file, under one remedy. */
export function listLines(entries: readonly ReportEntry[], style: Style): string[] {
  const findings = entries.map(([item]) => item).filter(isFinding);
  const byFile = groupBy(findings, ({ file }) => file).map((same) =>
    same.flatMap((finding) => briefExcerpt(finding, style, style.width)),
  );
  const advice =
    'No test checks these calls. Assert on each in a test that runs it, or make its double lenient if the call does not matter. ' +
    'The JSON report has those tests, and an assertion to paste for each.';
  return spaced([
    ...byFile,
    [...prose(advice, style.width), style.colors.dim(`Docs: ${inertLine(findings[0]?.docs ?? '')}`)],
  ]);
}
