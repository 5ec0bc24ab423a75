// What the reporter needs of a Vitest run and finds in no public API.
import type { TestModule, Vitest } from 'vitest/node';

/** The fields that hold what the command line and the watcher's keys asked for. Not every version has them all. */
interface Filters {
  filenamePattern?: string[];
  config: { project?: string | string[]; cliExclude?: string[]; tagsFilter?: string[] };
}

export const fileFilters = (vitest: Vitest): string[] => (vitest as unknown as Filters).filenamePattern ?? [];

export function hasFilters(vitest: Vitest): boolean {
  const { project, cliExclude, tagsFilter } = (vitest as unknown as Filters).config;
  const { testNamePattern, changed, related } = vitest.config;
  const lists = [fileFilters(vitest), project, cliExclude, tagsFilter, related];
  return Boolean(testNamePattern || changed) || lists.some((list) => list?.length);
}

/** Vitest 3.0 has the task and no method for its meta. */
export const metaOf = (module: TestModule): Record<string, unknown> => ({
  ...(module.meta?.() ?? (module as unknown as { task: { meta: object } }).task.meta),
});
