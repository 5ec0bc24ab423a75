import { readArguments } from './arguments.ts';
import type { ExitCode } from '../project/command.ts';
import { checkSettings, requireJudged } from '../project/judged-run.ts';
import { findProject } from '../project/project.ts';
import { runSuite } from '../project/run-suite.ts';

/** `strict-doubles` with no command. */
export async function trial(args: string[]): Promise<ExitCode> {
  const project = findProject(readArguments(args));
  checkSettings(project);
  const run = await runSuite(project, { output: 'inherit', readOnly: true });
  // The runner may have been asked for something other than a run, such as its list of tests.
  if (run.status === 0 && !project.launcher) return 0;
  requireJudged(run, project);
  return run.status === 0 ? 0 : 1;
}
