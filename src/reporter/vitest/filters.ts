import type { Vitest } from 'vitest/node';
import type { FileOutcome } from '../outcome.ts';

/** The fields that hold what the command line and the watcher's keys asked for. Not every version has them all. */
interface Filters {
  filenamePattern?: string[];
  config: { project?: string | string[]; cliExclude?: string[]; tagsFilter?: string[] };
}

export const fileFilters = (vitest: Vitest): string[] => (vitest as unknown as Filters).filenamePattern ?? [];

/** Whether the run leaves out tests, other than by sharding. */
export async function isFiltered(vitest: Vitest, files: readonly FileOutcome[]): Promise<boolean> {
  const { project, cliExclude, tagsFilter } = (vitest as unknown as Filters).config;
  const { testNamePattern, changed, related, shard, watch, mergeReports } = vitest.config;
  const lists = [fileFilters(vitest), project, cliExclude, tagsFilter, related];
  if (testNamePattern || changed || lists.some((list) => list?.length)) return true;
  // No flag tells that a rerun took some files only, that a blob is missing, or that a program chose the files.
  const mayBeSubset = watch || mergeReports || files.some(({ record }) => record?.common.some(({ draft }) => draft));
  if (shard || !mayBeSubset) return false;
  const ran = new Set(files.map(({ project = '', testFile }) => `${project}:${testFile}`));
  const all = await vitest.globTestSpecifications();
  return all.some(({ project, moduleId }) => !ran.has(`${project.name}:${moduleId}`));
}
