import { docsOf, type Finding } from '../../findings/finding.ts';
import type { ExcusedLine } from '../../findings/record.ts';
import type { FileOutcome } from '../outcome.ts';
import { groupBy } from './counts.ts';
import { compareText } from './lists.ts';
import type { Places } from './places.ts';
import type { ReportedFinding } from './report.ts';

export function reportFinding(finding: Finding, project: string | undefined, places: Places): ReportedFinding {
  const { sentBy, ranIn } = finding;
  return {
    ...finding,
    ...(sentBy && { sentBy: sentBy.map((statement) => ({ ...statement, ...places.position(statement) })) }),
    ...(ranIn && {
      ranIn: { ...ranIn, tests: ranIn.tests.map((each) => ({ ...each, testFile: places.path(each.testFile) })) },
    }),
    ...places.withSource(finding),
    ...(project && { project }),
    testFile: places.path(finding.testFile),
    docs: docsOf(finding.rule),
  };
}

/** The findings on a file's own and shared lines. */
export function findingsOf({ record }: FileOutcome): Finding[] {
  return record ? [...record.tests.flatMap((test) => test.findings), ...record.findings] : [];
}

/** In the order of their lines, and each once. */
export function listExcused(lines: readonly ExcusedLine[]): ExcusedLine[] {
  const distinct = groupBy(lines, (line) => JSON.stringify(line)).map(([line]) => line);
  return distinct.sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column);
}
