import { docsOf, type Finding } from '../../findings/finding.ts';
import type { FileOutcome } from '../outcome.ts';
import type { Places } from './places.ts';
import type { ReportedFinding } from './report.ts';

export function reportFinding(finding: Finding, project: string | undefined, places: Places): ReportedFinding {
  return {
    ...finding,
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
