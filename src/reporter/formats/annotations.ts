import type { Report } from '../report/report.ts';
import { shorten } from '../report/shorten.ts';
import { inertLine, inertLines, withoutCommands } from '../terminal/inert.ts';
import { PLAIN } from '../terminal/style.ts';
import { labelOf, originOf } from './entry.ts';
import { failureSections, isFinding, isWarning, warningSections, type ReportEntry } from './sections.ts';

const LONGEST_DETAIL = 3000;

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
    : item.hints.map(({ message }) => `Hint: ${message}`);
  const parts = [item.message, item.detail, ...advice].flatMap((part) => (part ? shorten(part, LONGEST_DETAIL) : []));
  return `::${isWarning(item) ? 'warning' : 'error'} ${properties.join(',')}::${escapeData(parts.join('\n\n'))}\n`;
}

/** A GitHub Actions workflow command for each line that has a finding or a failure. */
export function renderAnnotations(report: Report, inRepository: (file: string) => string): string {
  const entries = [...failureSections(report), ...warningSections(report)].flatMap((section) => section.entries);
  return entries.map((entry) => annotation(entry, inRepository)).join('');
}
