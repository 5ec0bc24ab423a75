import { nameCommonFinding } from '../../findings/common-line.ts';
import { Sources } from '../../source/parsing/sources.ts';
import type { FileOutcome } from '../outcome.ts';
import { groupBy } from './counts.ts';
import { reportFinding } from './findings.ts';
import { byTestFile, compareText } from './order.ts';
import type { Places } from './places.ts';
import type { CommonLineState } from './report.ts';

/** The state of each common line across this run's files. Only lines that none of them used are parsed. */
export function commonLineStates(files: readonly FileOutcome[], places: Places): CommonLineState[] {
  const sources = new Sources();
  const lines = files.flatMap(({ record, project, testFile }) =>
    (record?.common ?? []).map(({ file, key, unnamed }) => ({
      // Shards may run in different folders.
      key: `${places.path(file)}:${key}`,
      testFile: places.path(testFile),
      project,
      unnamed,
      record,
    })),
  );
  const states = groupBy(lines, ({ key }) => key).map((group): CommonLineState => {
    const { key, unnamed, record, project } = group.find(({ unnamed }) => !unnamed) ?? group.sort(byTestFile)[0];
    const finding = unnamed && record && nameCommonFinding(unnamed, record.lenientPatterns, sources);
    if (!finding) return { key };
    return finding === 'lenient'
      ? { key, lenient: unnamed.finding.rule }
      : { key, finding: reportFinding(finding, project, places) };
  });
  return states.sort((a, b) => compareText(a.key, b.key));
}
