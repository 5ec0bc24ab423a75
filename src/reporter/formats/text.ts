import { describeExcuse } from '../../findings/errors.ts';
import type { Report } from '../report/report.ts';
import { inertLine, withoutCommands } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';
import { groupLines } from './group.ts';
import { groupsOf } from './grouping.ts';
import { indent, prose, spaced } from './layout.ts';
import { noticesOf } from './notices.ts';
import { recurringNameLines } from './recurring-names.ts';
import { failureSections, warningSections, type Section } from './sections.ts';
import { isLongList, listLines } from './statements.ts';
import { findingRows, runRows } from './summary.ts';
import { whereToStartLines } from './where-to-start.ts';
import { formatPlace } from './words.ts';

/** How many lines of each rule's warnings are shown when there are failures to read. */
const WARNINGS_BESIDE_FAILURES = 20;
const LABEL_WIDTH = 11;

export interface TextOptions {
  /** Leave the totals to another reporter that prints them. */
  withoutTotals?: boolean;
  /** Preformatted lines from the runner, printed before the totals. */
  runnerLines?: string[];
}

function sectionLines({ title, entries }: Section, style: Style, limit = Infinity): string[] {
  const { bold, underline, dim } = style.colors;
  const inner = { ...style, width: style.width - 2 };
  const more = entries.length - limit;
  const [statements, others] = isLongList(entries) ? [entries.slice(0, limit), []] : [[], entries.slice(0, limit)];
  return spaced([
    [`${bold(underline(inertLine(title)))} (${entries.length})`],
    statements.length > 0 ? indent(listLines(statements, inner)) : [],
    ...groupsOf(others).map((group) => indent(groupLines(group, inner))),
    more > 0 ? [dim(`  ${more} more are in the JSON report, and are shown here once nothing fails.`)] : [],
  ]);
}

function excusedLines({ excused }: Report, style: Style): string[] {
  if (!excused) return [];
  const { bold, underline, cyan } = style.colors;
  const lines = excused.map((line) => `${cyan(formatPlace(line, style))}  ${inertLine(describeExcuse(line))}`);
  return spaced([[`${bold(underline('Excused'))} (${excused.length})`], indent(lines)]);
}

/** Warnings come first, so that the failures are what stays on the screen. */
export function renderText(report: Report, style: Style, options: TextOptions = {}): string {
  const failures = failureSections(report);
  const warningLimit = failures.length > 0 ? WARNINGS_BESIDE_FAILURES : Infinity;
  const rows = [...findingRows(report, style), ...(options.withoutTotals ? [] : runRows(report, style))];
  const lines = spaced([
    excusedLines(report, style),
    ...warningSections(report).map((section) => sectionLines(section, style, warningLimit)),
    ...failures.map((section) => sectionLines(section, style)),
    recurringNameLines(report, style),
    ...noticesOf(report).map((notice) => prose(notice, style.width).map((line) => style.colors.yellow(line))),
    options.runnerLines ?? [],
    rows.map(([label, text]) => style.colors.bold(label.padEnd(LABEL_WIDTH)) + text),
  ]);
  return withoutCommands(`${spaced([lines, whereToStartLines(report, lines.length, style)]).join('\n')}\n`);
}
