// The options that Jest starts with: the script's own, then ours, then the user's.
import type { JestOptions } from '../../environment/jest/intercept.ts';
import { builtFile, type RunPlan } from './plan.ts';

/** Options of the script that would wait for the user, write files, or end the run early. */
const DROPPED =
  'watch watchAll u updateSnapshot coverage collectCoverage reporters json outputFile notify b bail'.split(' ');
/** A rerun names its files, and these would choose among them anew. */
const CHOOSING = 'shard o onlyChanged f onlyFailures lastCommit changedSince changedFilesWithAncestor'.split(' ');
/** The user's entries add to the script's, as they do after `npm test --`. */
const ADDED = ['_', 'testPathIgnorePatterns', 'modulePathIgnorePatterns', 'ignoreProjects'];

const without = (options: JestOptions, names: readonly string[]): JestOptions =>
  Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== undefined && !names.includes(name)));

export function jestOptions(script: JestOptions, user: JestOptions, plan: RunPlan): JestOptions {
  const given = without(user, []);
  const listed = (options: JestOptions, name: string): unknown[] => [options[name] ?? []].flat();
  const options: JestOptions = {
    ...without(script, [...DROPPED, ...('maxWorkers' in given ? ['i', 'runInBand'] : [])]),
    watch: false,
    watchAll: false,
    ...(!('collectCoverage' in given || 'coverage' in given) && { coverage: false, collectCoverage: false }),
    ...(plan.noBail && { bail: 0 }),
    ...(plan.readOnly && { ci: true }),
    ...given,
    reporters: [...listed(given, 'reporters'), ...plan.reporters.jest.map((name) => builtFile(`${name}.cjs`))],
  };
  for (const name of ADDED) if (name in given) options[name] = [...listed(script, name), ...listed(given, name)];
  return plan.rerun ? { ...without(options, CHOOSING), passWithNoTests: true } : options;
}
