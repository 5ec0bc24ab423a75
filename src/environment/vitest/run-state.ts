// State of a Vitest run that the reporter needs and no public API exposes.
import type { TestModule, TestProject, Vitest } from 'vitest/node';
import { hasAngularFilters, isAngular } from './angular.ts';

/** The filters set on the command line or in watch mode. Not every version has all of them. */
interface Filters {
  filenamePattern?: string[];
  config: { project?: string | string[]; cliExclude?: string[]; tagsFilter?: string[] };
}

export const fileFilters = (vitest: Vitest): string[] => (vitest as unknown as Filters).filenamePattern ?? [];

export function hasFilters(vitest: Vitest): boolean {
  const { project, cliExclude, tagsFilter } = (vitest as unknown as Filters).config;
  const { testNamePattern, changed, related } = vitest.config;
  // Angular always names its one project.
  const byAngular = vitest.projects.some(({ config }) => isAngular(config));
  if (byAngular && hasAngularFilters()) return true;
  const lists = [fileFilters(vitest), byAngular ? [] : project, cliExclude, tagsFilter, related];
  return Boolean(testNamePattern || changed) || lists.some((list) => list?.length);
}

/** The filters in force for a rerun, by the names that Vitest's own reporter gives them. */
export function watchFilters(vitest: Vitest): Record<string, string> {
  const { configOverride } = vitest as unknown as { configOverride: { project?: string[]; testNamePattern?: RegExp } };
  return {
    'Project name': String(configOverride.project ?? ''),
    'Filename pattern': fileFilters(vitest).join(', '),
    'Test name pattern': String(configOverride.testNamePattern ?? ''),
  };
}

/** Vitest 3.0 has no `meta()` method. */
export const metaOf = (module: TestModule): Record<string, unknown> => ({
  ...(module.meta?.() ?? (module as unknown as { task: { meta: object } }).task.meta),
});

/** Vitest 2 calls it `server`. */
export const viteOf = (project: TestProject): TestProject['vite'] =>
  project.vite ?? (project as unknown as { server: TestProject['vite'] }).server;
