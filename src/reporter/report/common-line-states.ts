import { finishDraft } from '../../explain/draft.ts';
import { Sources } from '../../source/sources.ts';
import type { FileOutcome } from '../outcome.ts';
import { groupBy } from './counts.ts';
import { reportFinding } from './findings.ts';
import { byTestFile, compareText } from './order.ts';
import type { Places } from './places.ts';
import type { CommonLineState } from './report.ts';

/** What the files of this run saw of each common line. Only a line that none of them used is parsed. */
export function commonLineStates(files: readonly FileOutcome[], places: Places): CommonLineState[] {
  const sources = new Sources();
  const sightings = files.flatMap(({ record, project, testFile }) =>
    (record?.common ?? []).map(({ file, key, draft }) => ({
      // Shards may run in different folders.
      key: `${places.path(file)}:${key}`,
      testFile: places.path(testFile),
      project,
      draft,
      record,
    })),
  );
  const states = groupBy(sightings, ({ key }) => key).map((group): CommonLineState => {
    const { key, draft, record, project } = group.find(({ draft }) => !draft) ?? group.sort(byTestFile)[0];
    const finding = draft && record && finishDraft(draft, record.testFile, record.excuses, sources);
    if (!finding) return { key };
    return finding === 'lenient'
      ? { key, lenient: draft.rule }
      : { key, finding: reportFinding(finding, project, places) };
  });
  return states.sort((a, b) => compareText(a.key, b.key));
}
