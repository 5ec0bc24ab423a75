// Groups the entries of a section that can share a heading and a remedy.
import { groupBy } from '../report/counts.ts';
import type { ReportedFinding } from '../report/report.ts';
import { isFinding, type ReportEntry } from './sections.ts';

/** One failure, or the lines of one file that break one rule and have the same remedy. */
export type Group = [ReportEntry, ...ReportEntry[]];

export function groupsOf(entries: readonly ReportEntry[]): Group[] {
  let failures = 0;
  return groupBy(entries, ([item]) => {
    if (!isFinding(item)) return String(failures++);
    // Reports from earlier releases have no `advice`. A finding with a `sign` is not grouped with those of other tests,
    // since its remedy is specific to its own.
    return JSON.stringify([item.rule, item.file, item.advice ?? item.remedy, item.sign && item.test]);
  });
}

/** One remedy for all the findings, spelled out for a double that has an expression, so that it can be pasted. */
export function commonRemedy(findings: readonly ReportedFinding[]): string | undefined {
  const remedy = (findings.find(({ expression }) => expression) ?? findings[0])?.remedy;
  return findings.every((finding) => finding.remedy === remedy) ? remedy : `${remedy} Likewise for the others.`;
}
