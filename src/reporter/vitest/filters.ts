import type { Vitest } from 'vitest/node';
import { hasFilters } from '../../environment/vitest/run-state.ts';
import type { FileOutcome } from '../outcome.ts';

/** Whether the run leaves out tests, other than by sharding. */
export async function isFiltered(vitest: Vitest, files: readonly FileOutcome[]): Promise<boolean> {
  if (hasFilters(vitest)) return true;
  const { shard, watch, mergeReports } = vitest.config;
  // No flag reveals that a rerun covered only some files, that a blob is missing, or that a program chose the files.
  const mayBeSubset =
    watch ||
    mergeReports ||
    files.some(
      ({ record }) =>
        record?.common.some(({ violation }) => violation) ||
        record?.commands?.senders.some(({ isChecked }) => !isChecked),
    );
  if (shard || !mayBeSubset) return false;
  const ran = new Set(files.map(({ project = '', testFile }) => `${project}:${testFile}`));
  const all = await vitest.globTestSpecifications();
  return all.some(({ project, moduleId }) => !ran.has(`${project.name}:${moduleId}`));
}
