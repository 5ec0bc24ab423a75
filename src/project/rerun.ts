import type { Collector } from '../findings/baseline/collector.ts';
import type { RunOutcome } from '../reporter/outcome.ts';
import { filtersFor, LONGEST_FILTERS } from './command-line.ts';
import { splitFlags, type FlagNames } from './flags.ts';
import type { Project } from './project.ts';
import { combineRuns, runSuite, type RunOptions } from './run-suite.ts';

/** An edit must be safe for every test of its file, and an edit in a helper must be safe for unchanged files too. */
const NARROWING: FlagNames = {
  valued: /^(-t|--(test-?name-?pattern|shard|bail|changed|changed-?since|tags-?filter))$/i,
  switches: /^(-b|-o|-f|-u|--(only-?changed|only-?failures|last-?commit|update|update-?snapshot))$/i,
};
/** Angular's name for `--testNamePattern`. */
const ANGULAR_NARROWING: FlagNames = { valued: /^--filter$/ };

export function collectOptions({ env }: Project, collector: Collector): RunOptions {
  // A preset in this variable would override the one that the collector sets.
  const isStrict = (env.STRICT_DOUBLES ?? process.env.STRICT_DOUBLES)?.trim() === 'strict';
  return { collector, readOnly: true, output: 'stderr', env: isStrict ? { STRICT_DOUBLES: 'recommended' } : {} };
}

function wholeFileArguments({ runner, launcher, args }: Project): string[] {
  const { rest } = splitFlags(args, launcher?.kind === 'angular' ? ANGULAR_NARROWING : NARROWING);
  // Vitest takes `file:line` for the test on that line.
  return runner === 'vitest' ? rest.map((each) => each.replace(/^([^-].*\.\w+):\d+$/, '$1')) : rest;
}

export const runsWholeFiles = (project: Project): boolean =>
  wholeFileArguments(project).join('\n') === project.args.join('\n');

/** Runs at least `testFiles`, in full and silently. Returns `undefined` if the runner crashed or hung. */
export async function rerun(
  project: Project,
  testFiles: readonly string[],
  timeLimit?: number,
): Promise<RunOutcome | undefined> {
  const rest = wholeFileArguments(project).filter((each, index) => index > 0 || each !== 'run');
  const filters = filtersFor(project, testFiles);
  const args = [...(filters.join(' ').length > LONGEST_FILTERS ? [] : filters), ...rest];
  const options = collectOptions(project, 'proof');
  const env = { ...options.env, STRICT_DOUBLES_JSON: undefined, GITHUB_STEP_SUMMARY: undefined };
  const { runs } = await runSuite({ ...project, args }, { ...options, env, output: 'capture', timeLimit });
  return combineRuns(runs, project)?.run;
}
