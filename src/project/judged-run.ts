// Checks that a run was able to judge the tests.
import { loadConfig } from '../config/config-file.ts';
import { readMode } from '../config/validate.ts';
import { locateBaseline } from '../findings/baseline/location.ts';
import { readBaseline } from '../findings/baseline/read.ts';
import type { ExportedRun } from '../reporter/exported-run.ts';
import { judgeRun } from '../reporter/report/build.ts';
import { InputError } from './command.ts';
import { titleOf } from './command-line.ts';
import type { Project } from './project.ts';
import { combineRuns, type SuiteRun } from './run-suite.ts';

export type JudgedRun = ExportedRun & ReturnType<typeof judgeRun>;

/** The errors with which the setup refuses to start. */
const REFUSAL = /^StrictDoubles(?:Config|Setup)Error: (.*)/;

/** Fails early, and once, on settings that would fail every test file. */
export function checkSettings({ folder, env }: Project): void {
  if (readMode(env.STRICT_DOUBLES ?? process.env.STRICT_DOUBLES) === 'off')
    throw new InputError('STRICT_DOUBLES is "off", so nothing would be judged. Unset it.');
  readBaseline(locateBaseline(loadConfig(folder, folder)).file);
}

export function requireJudged({ runs, status }: SuiteRun, project: Project): JudgedRun {
  const exported = combineRuns(runs, project);
  const runner = titleOf(project);
  if (!exported && status === 0 && project.launcher)
    throw new InputError(`${runner} did not pass our reporter on to ${project.runner}, so nothing was judged.`);
  if (!exported) {
    const ending = status === null ? 'was stopped' : `ended with exit code ${status}`;
    throw new InputError(`${runner} ${ending} before it had reported on the tests.`);
  }
  const { run, root } = exported;
  if (run.files.length === 0) throw new InputError(`${runner} ran no test file.`);
  for (const { error } of run.files.flatMap(({ errors }) => errors)) {
    const [, refusal] = REFUSAL.exec(error.text) ?? [];
    if (refusal) throw new InputError(refusal);
  }
  return { ...exported, ...judgeRun(run, root) };
}
