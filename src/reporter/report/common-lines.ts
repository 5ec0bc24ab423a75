import { groupBy } from './counts.ts';
import { byTestFile, compareText } from './order.ts';
import type { CommonLineState, ReportedFinding } from './report.ts';

export interface CommonLineTotals {
  findings: ReportedFinding[];
  lenient: Record<string, number>;
  baselined: Record<string, number>;
}

/** One use anywhere clears a line. Otherwise the first test file's state is used, however the files were sharded. */
function combineStates(states: readonly CommonLineState[]): CommonLineState[] {
  return groupBy(states, ({ key }) => key)
    .map((group) => {
      const cleared = group.find(({ finding, lenient }) => !finding && !lenient);
      return cleared ?? group.sort((a, b) => byTestFile(a.finding, b.finding))[0];
    })
    .sort((a, b) => compareText(a.key, b.key));
}

/** The totals on common lines, given the states of a whole run. */
export function judgeCommonLines(states: readonly CommonLineState[]): CommonLineTotals {
  const totals: CommonLineTotals = { findings: [], lenient: {}, baselined: {} };
  for (const { finding, lenient, baselined } of combineStates(states)) {
    if (finding && baselined) totals.baselined[finding.rule] = (totals.baselined[finding.rule] ?? 0) + 1;
    else if (finding) totals.findings.push(finding);
    else if (lenient) totals.lenient[lenient] = (totals.lenient[lenient] ?? 0) + 1;
  }
  return totals;
}
