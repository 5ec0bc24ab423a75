// Checks that a run was able to judge the tests.
import { loadConfig } from '../config/config-file.ts';
import { readMode } from '../config/validate.ts';
import { locateBaseline } from '../findings/baseline/location.ts';
import { readBaseline } from '../findings/baseline/read.ts';
import type { ExportedRun } from '../reporter/exported-run.ts';
import { judgeRun } from '../reporter/report/build.ts';
import { displayPath, InputError, printNote } from './command.ts';
import type { Project } from './project.ts';
import { combineRuns, type SuiteRun } from './run-suite.ts';

export type JudgedRun = ExportedRun & ReturnType<typeof judgeRun>;

/** The errors with which the setup refuses to start. */
const REFUSAL = /^StrictDoubles(?:Config|Setup)Error: (.*)/;

function requireOn(mode: string | undefined, remedy: string): void {
  if (readMode(mode) === 'off') throw new InputError(`STRICT_DOUBLES is "off", so nothing would be judged. ${remedy}`);
}

/** Fails early, and once, on settings that would fail every test file. */
export function checkSettings({ folder }: Project): void {
  requireOn(process.env.STRICT_DOUBLES, 'Unset it.');
  readBaseline(locateBaseline(loadConfig(folder, folder)).file);
}

function whyNoRun({ starts, status }: SuiteRun, { title, runner }: Project): string {
  const ending = status === null ? 'was stopped' : `ended with exit code ${status}`;
  if (starts[0]) return `${starts[0].runner} ${ending} before it had reported on the tests.`;
  const remedy = 'name a command that starts it on this machine with --command.';
  return status === 0
    ? `${title} started no ${runner ?? 'Jest or Vitest'} that we could reach, so nothing was judged. Please ${remedy}`
    : `${title} ${ending} before it had started ${runner ?? 'Jest or Vitest'}. Mend the step that failed, or ${remedy}`;
}

function noteUnjudged({ starts, crashed, status }: SuiteRun, { title }: Project): void {
  for (const { runner, folder } of crashed)
    printNote(`In ${displayPath(folder)}, ${runner} ended before it had reported, so its tests were not judged.`);
  if (status === 0 || starts.some(({ ending }) => ending?.failedWithoutUs !== false)) return;
  printNote(
    `Another step of ${title} failed, so any tests after it were not judged.`,
    'If it needs coverage or a report file, which this run does not write, leave it out with --command.',
  );
}

export function requireJudged(suite: SuiteRun, project: Project): JudgedRun {
  for (const { mode } of suite.starts) requireOn(mode, `Take it out of ${project.title}.`);
  const exported = combineRuns(suite.runs, project);
  if (!exported) throw new InputError(whyNoRun(suite, project));
  noteUnjudged(suite, project);
  const { run, root } = exported;
  if (run.files.length === 0) throw new InputError(`${project.title} ran no test file.`);
  for (const { error } of run.files.flatMap(({ errors }) => errors)) {
    const [, refusal] = REFUSAL.exec(error.text) ?? [];
    if (refusal) throw new InputError(refusal);
  }
  return { ...exported, ...judgeRun(run, root) };
}
