import type { Collector } from '../findings/channel.ts';
import type { RunOutcome } from '../reporter/outcome.ts';
import { splitFlags, type FlagNames } from './flags.ts';
import type { Project } from './project.ts';
import { combineRuns, runSuite, type RunOptions } from './run-suite.ts';

/**
 * An edit must be safe for every test of its file, and an edit in a helper must be safe for unchanged files too. So a
 * rerun drops these from the user's arguments. The script's own filters stay: what it leaves out must never run.
 */
const NARROWING: FlagNames = {
  // `--filter` is Angular's name for `--testNamePattern`.
  valued: /^(-t|--(test-?name-?pattern|filter|shard|bail|changed|changed-?since|tags-?filter))$/i,
  switches: /^(-b|-o|-f|-u|--(only-?changed|only-?failures|last-?commit|update|update-?snapshot))$/i,
};

export const collectOptions = (collector: Collector): RunOptions => ({ collector, readOnly: true, output: 'stderr' });

/** Vitest takes `file:line` for the test on that line. */
const wholeFileArguments = ({ args }: Project): string[] =>
  splitFlags(args, NARROWING).rest.map((each) => each.replace(/^([^-].*\.\w+):\d+$/, '$1'));

export const runsWholeFiles = (project: Project): boolean =>
  wholeFileArguments(project).join('\n') === project.args.join('\n');

/** Runs `testFiles`, in full and silently. Returns `undefined` if the runner crashed or hung. */
export async function rerun(
  project: Project,
  testFiles: readonly string[],
  timeLimit?: number,
): Promise<RunOutcome | undefined> {
  const env = { STRICT_DOUBLES_JSON: undefined, GITHUB_STEP_SUMMARY: undefined };
  const options: RunOptions = { ...collectOptions('proof'), env, output: 'capture', testFiles, timeLimit };
  const { runs, crashed } = await runSuite({ ...project, args: wholeFileArguments(project) }, options);
  if (crashed.some(({ command }) => !project.failing.has(command))) return undefined;
  return combineRuns(runs, project)?.run;
}
