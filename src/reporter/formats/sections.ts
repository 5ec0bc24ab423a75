// The outline that the text, the Markdown and the annotations share.
import { groupBy } from '../report/counts.ts';
import { compareText } from '../report/lists.ts';
import type { Failure, Report, ReportedFinding } from '../report/report.ts';
import { CATEGORIES, HEADINGS } from './words.ts';

export type ReportItem = ReportedFinding | Failure;
/** Everything that one line caused: findings of one rule, or failures. */
export type ReportEntry = [ReportItem, ...ReportItem[]];

export interface Section {
  title: string;
  entries: ReportEntry[];
}

export const isFinding = (item: ReportItem): item is ReportedFinding => 'rule' in item;
export const isWarning = (item: ReportItem): boolean => isFinding(item) && item.severity === 'warn';

/** Sorts failures before findings, so that they survive when the output is truncated. */
export const failuresFirst = ([a]: ReportEntry, [b]: ReportEntry): number =>
  Number(isFinding(a)) - Number(isFinding(b));

function entriesOf(items: readonly ReportItem[]): ReportEntry[] {
  return groupBy(items, (item) =>
    JSON.stringify([
      item.file === null ? item.message : [item.file, item.line, item.column],
      // All members of an automocked module have the same line.
      isFinding(item) && [item.rule, item.double],
    ]),
  );
}

/** What fails the run, by kind of double. */
export function failureSections({ findings, failures }: Report): Section[] {
  const items = [...findings, ...failures].filter((item) => !isWarning(item));
  return CATEGORIES.map((category) => ({
    title: HEADINGS[category],
    entries: entriesOf(items.filter((item) => item.category === category)),
  })).filter(({ entries }) => entries.length > 0);
}

/** Warnings, by rule. */
export function warningSections({ findings }: Report): Section[] {
  return groupBy(findings.filter(isWarning), ({ rule }) => rule)
    .sort(([a], [b]) => compareText(a.rule, b.rule))
    .map((warnings) => ({ title: `Warnings: ${warnings[0].rule}`, entries: entriesOf(warnings) }));
}

/** Groups an entry's tests by their message and details. Findings always form one group. */
export const variantsOf = (entry: ReportEntry): ReportEntry[] =>
  groupBy(entry, (item) =>
    isFinding(item)
      ? ''
      : JSON.stringify([
          item.message,
          item.detail,
          item.calls,
          item.fields,
          item.nested?.map(({ message, fields, stack }) => [message, fields, stack[0]]),
        ]),
  );
