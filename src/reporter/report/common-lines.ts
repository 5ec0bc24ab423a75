import { groupBy } from './counts.ts';
import { byTestFile, compareText } from './order.ts';
import type { CommonLineState, ReportedFinding } from './report.ts';

export interface Verdict {
  findings: ReportedFinding[];
  lenient: Record<string, number>;
  baselined: Record<string, number>;
}

/** One use anywhere clears a line. Otherwise the first test file speaks for it, however the files were sharded. */
function combineStates(states: readonly CommonLineState[]): CommonLineState[] {
  return groupBy(states, ({ key }) => key)
    .map((group) => {
      const cleared = group.find(({ finding, lenient }) => !finding && !lenient);
      return cleared ?? group.sort((a, b) => byTestFile(a.finding, b.finding))[0];
    })
    .sort((a, b) => compareText(a.key, b.key));
}

/** The verdict on common lines, given the states of a whole run. */
export function judgeCommonLines(states: readonly CommonLineState[]): Verdict {
  const verdict: Verdict = { findings: [], lenient: {}, baselined: {} };
  for (const { finding, lenient, baselined } of combineStates(states)) {
    if (finding && baselined) verdict.baselined[finding.rule] = (verdict.baselined[finding.rule] ?? 0) + 1;
    else if (finding) verdict.findings.push(finding);
    else if (lenient) verdict.lenient[lenient] = (verdict.lenient[lenient] ?? 0) + 1;
  }
  return verdict;
}
