import { counted } from '../../values/words.ts';
import { groupBy } from '../report/counts.ts';
import { compareText } from '../report/lists.ts';
import type { Report, ReportedFinding, SnapshotTotals } from '../report/report.ts';
import { inertLine } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';
import { isWarning } from './sections.ts';
import { CATEGORIES, formatDuration, HEADINGS } from './words.ts';

export type Row = [label: string, text: string];

const sum = (counts: object): number =>
  Object.values(counts).reduce((total: number, count: number) => total + count, 0);

function listCounts(counts: object, { colors }: Style): string[] {
  const paints: Record<string, (text: string) => string> = {
    failed: colors.red,
    unfinished: colors.red,
    passed: colors.green,
  };
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([word, count]) => (paints[word] ?? colors.yellow)(`${count} ${word}`));
}

const listRules = (counts: [rule: string, count: number][]): string =>
  counts
    .toSorted(([a], [b]) => compareText(a, b))
    .map(([rule, count]) => `${count} ${inertLine(rule)}`)
    .join(', ');

const byRule = (findings: ReportedFinding[]): string =>
  listRules(groupBy(findings, ({ rule }) => rule).map((group) => [group[0].rule, group.length]));

/** The counts of findings, by category and rule, and of what was baselined or lenient. */
export function findingRows({ findings, lenient, baseline, totals, unchecked }: Report, { colors }: Style): Row[] {
  const warnings = findings.filter(isWarning).length;
  const errors = findings.length - warnings;
  const severities = [
    errors > 0 && colors.red(counted(errors, 'error')),
    warnings > 0 && colors.yellow(counted(warnings, 'warning')),
  ].filter(Boolean);
  const none = totals.filesWithoutSetup > 0 || unchecked ? 'not checked in every file' : 'none';
  const rows: Row[] = [['Findings', severities.join(', ') || none]];
  for (const category of CATEGORIES) {
    const own = findings.filter((finding) => finding.category === category);
    if (own.length > 0) rows.push([`  ${HEADINGS[category]}`, byRule(own)]);
  }
  if (totals.commands) rows.push(['Commands', `${totals.commands.ran} ran, ${totals.commands.checked} checked`]);
  if (baseline && sum(baseline.findings) > 0) rows.push(['Baselined', listRules(Object.entries(baseline.findings))]);
  if (sum(lenient) > 0) rows.push(['Lenient', listRules(Object.entries(lenient))]);
  return rows;
}

function snapshotRows({ obsoleteFiles = 0, ...counts }: SnapshotTotals, style: Style): Row[] {
  const parts = listCounts(counts, style);
  if (obsoleteFiles > 0) parts.push(style.colors.yellow(counted(obsoleteFiles, 'obsolete file')));
  return parts.length > 0 ? [['Snapshots', parts.join(', ')]] : [];
}

/** The standard totals of a run. */
export function runRows({ totals }: Report, style: Style): Row[] {
  const { errors, flaky = 0, expectedFailures = 0 } = totals;
  const withTotal = (counts: object): string => [...listCounts(counts, style), `${sum(counts)} total`].join(', ');
  const amongPassed = listCounts({ flaky, 'expected to fail': expectedFailures }, style).join(', ');
  const errorRows: Row[] = errors ? [['Errors', style.colors.red(`${errors} outside tests`)]] : [];
  return [
    ['Files', withTotal(totals.files)],
    ['Tests', withTotal(totals.tests) + (amongPassed && ` (${amongPassed})`)],
    ...errorRows,
    ...snapshotRows(totals.snapshots, style),
    ['Time', formatDuration(totals.duration)],
  ];
}
