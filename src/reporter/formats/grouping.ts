// Which entries of a section share a head and a remedy.
import { groupBy } from '../report/counts.ts';
import type { ReportedFinding } from '../report/report.ts';
import { isFinding, type ReportEntry } from './sections.ts';

/** One failure, or the lines of one file that break one rule and have the same remedy. */
export type Group = [ReportEntry, ...ReportEntry[]];

/** The last sentence of a remedy, if it offers leniency. It has the double's expression, where the source has one. */
const LENIENCY = / (?:To keep it|If the calls do not matter)\b.*?lenient\((?<code>.*)\)\.$/;

const codeIn = ({ remedy = '' }: ReportedFinding): string | undefined => LENIENCY.exec(remedy)?.groups?.code;

/** A remedy without the double that it is for. It is read from the text, so that stored reports are grouped too. */
function adviceOf(finding: ReportedFinding): string {
  const advice = (finding.remedy ?? '').replace(LENIENCY, '');
  return advice.replaceAll(`(${codeIn(finding) || finding.double}`, '(');
}

export function groupsOf(entries: readonly ReportEntry[]): Group[] {
  let failures = 0;
  return groupBy(entries, ([item]) => {
    if (!isFinding(item)) return String(failures++);
    // A remedy with a sign speaks of one test.
    return JSON.stringify([item.rule, item.file, adviceOf(item), item.sign && item.test]);
  });
}

/** One remedy for all the findings, spelled out for a double that has an expression, so that it can be pasted. */
export function commonRemedy(findings: readonly ReportedFinding[]): string | undefined {
  const remedy = (findings.find(codeIn) ?? findings[0])?.remedy;
  return findings.every((finding) => finding.remedy === remedy) ? remedy : `${remedy} Likewise for the others.`;
}
