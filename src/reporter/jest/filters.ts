import type { Config } from '@jest/reporters';

/** These flags narrow the projects' configs and do not show in the global config, so `argv` is searched for them. */
const NARROWING_FLAG =
  /^--(select-?projects|ignore-?projects|projects|roots|test-?match|test-?regex|test-?path-?ignore-?patterns)(=|$)/i;

/** Whether the run leaves out tests, other than by sharding. */
export function isFiltered(config: Config.GlobalConfig): boolean {
  // Jest 29 has one pattern, and Jest 30 a list.
  const paths = config as { testPathPattern?: string; testPathPatterns?: { patterns: string[] } };
  const filters = [
    paths.testPathPattern,
    paths.testPathPatterns?.patterns.some(Boolean),
    config.testNamePattern,
    config.onlyChanged,
    config.onlyFailures,
    config.findRelatedTests,
    config.runTestsByPath,
    config.filter && !config.skipFilter,
  ];
  return filters.some(Boolean) || process.argv.some((argument) => NARROWING_FLAG.test(argument));
}
