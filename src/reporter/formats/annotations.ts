import { counted, shorten } from '../../values/words.ts';
import { causesText, detailWithoutCauses } from '../report/failures.ts';
import type { Report } from '../report/report.ts';
import { inertLine, inertLines, withoutCommands } from '../terminal/inert.ts';
import { PLAIN } from '../terminal/style.ts';
import { labelOf, originOf } from './entry.ts';
import { failureSections, failuresFirst, isFinding, isWarning, warningSections, type ReportEntry } from './sections.ts';
import { relatedLines } from './statements.ts';

const LONGEST_DETAIL = 3000;
const MOST_OF_A_LEVEL = 10;

const escapeData = (text: string): string =>
  withoutCommands(inertLines(text).join('\n')).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeData(inertLine(text)).replace(/[:,]/g, encodeURIComponent);

function annotation(entry: ReportEntry, inRepository: (file: string) => string): string {
  const [item] = entry;
  const file = item.file ?? item.testFile;
  const properties = Object.entries({
    file: file && inRepository(file),
    line: item.line,
    col: item.column,
    title: `${labelOf(item)} (${originOf(entry, PLAIN)})`,
  }).flatMap(([key, value]) => (value === null ? [] : `${key}=${escapeProperty(String(value))}`));
  const advice = isFinding(item)
    ? [item.remedy, item.docs && `Docs: ${item.docs}`]
    : [
        causesText(item.nested),
        ...(item.notes ?? []).map(({ message }) => message),
        ...item.hints.map(({ message }) => `Hint: ${message}`),
      ];
  const parts = [
    item.message,
    isFinding(item) && relatedLines(item, PLAIN).join('\n'),
    detailWithoutCauses(item),
    ...advice,
  ].flatMap((part) => (part ? shorten(part, LONGEST_DETAIL) : []));
  return `::${isWarning(item) ? 'warning' : 'error'} ${properties.join(',')}::${escapeData(parts.join('\n\n'))}\n`;
}

function leftOutNotice(errors: number, warnings: number): string {
  const counts = [errors > 0 && counted(errors, 'more error'), warnings > 0 && counted(warnings, 'more warning')];
  const leftOut = counts.filter(Boolean).join(' and ');
  const limit = `GitHub shows ${MOST_OF_A_LEVEL} errors and ${MOST_OF_A_LEVEL} warnings for a step.`;
  return leftOut && `::notice title=strict-doubles::${limit} The report has ${leftOut}.\n`;
}

/** GitHub Actions workflow commands for as many lines as GitHub shows. Failures come before findings. */
export function renderAnnotations(report: Report, inRepository: (file: string) => string): string {
  const errors = failureSections(report)
    .flatMap(({ entries }) => entries)
    .sort(failuresFirst);
  const warnings = warningSections(report).flatMap(({ entries }) => entries);
  const shown = [errors, warnings].flatMap((entries) => entries.slice(0, MOST_OF_A_LEVEL));
  const commands = shown.map((entry) => annotation(entry, inRepository)).join('');
  return commands + leftOutNotice(errors.length - MOST_OF_A_LEVEL, warnings.length - MOST_OF_A_LEVEL);
}
