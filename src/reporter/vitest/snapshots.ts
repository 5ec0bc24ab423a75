import type { Vitest } from 'vitest/node';
import type { SnapshotTotals } from '../report/report.ts';
import { inertLine } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';

type Summary = Vitest['snapshot']['summary'];

export function snapshotTotals(summary: Summary): SnapshotTotals {
  const { unmatched, matched, added, updated, unchecked, filesRemoved, didUpdate } = summary;
  return {
    failed: unmatched,
    passed: matched,
    written: added,
    updated,
    obsolete: didUpdate ? 0 : unchecked,
    removed: didUpdate ? unchecked : 0,
    ...(!didUpdate && filesRemoved > 0 && { obsoleteFiles: filesRemoved }),
  };
}

/** Names the snapshots that no test uses. The totals have the other counts. */
export function obsoleteSnapshots(summary: Summary, style: Style): string[] {
  const lines = [
    ...summary.filesRemovedList.map((file) => `  ${style.path(file)}`),
    ...summary.uncheckedKeysByFile.flatMap(({ filePath, keys }) =>
      keys.map((key) => `  ${style.path(filePath)} › ${inertLine(key)}`),
    ),
  ];
  if (lines.length === 0) return [];
  return [summary.didUpdate ? 'Removed snapshots:' : 'Obsolete snapshots, which `vitest -u` removes:', ...lines];
}
