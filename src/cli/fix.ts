import { auditProject } from '../audit/reruns/audit-project.ts';
import { journalsIn, recover } from '../fix/journal.ts';
import { Lock, requireUnlocked } from '../fix/lock.ts';
import { unreadFieldsIn } from '../fix/minimal.ts';
import { deadLinesIn, planFix, type Fixable, type Plan } from '../fix/plan.ts';
import { prove } from '../fix/prove.ts';
import type { FixResult } from '../fix/search.ts';
import { DEAD_LINES, patchFor, summaryOf, testsToCheck, UNREAD_FIELDS, type Wording } from '../fix/summary.ts';
import { displayPath, printNote, printResult, type Command, type ExitCode } from '../project/command.ts';
import { checkSettings, requireJudged, type JudgedRun } from '../project/judged-run.ts';
import { findProject, type Project } from '../project/project.ts';
import { matchesIn } from '../project/regressions.ts';
import { collectOptions } from '../project/rerun.ts';
import { runSuite } from '../project/run-suite.ts';
import type { FileOutcome } from '../reporter/outcome.ts';
import { readArguments, RUNNER_HELP } from './arguments.ts';

interface FixOptions {
  all: boolean;
  minimal: boolean;
  wording: Wording;
}

/** Reports what will still fail a normal run. */
function conclude(
  { report }: JudgedRun,
  files: readonly FileOutcome[],
  outcome: FixResult,
  print: typeof printResult,
  wording: Wording,
): ExitCode {
  const failing = files.flatMap(matchesIn).filter(({ finding, stored }) => !stored && finding.severity === 'error');
  if (failing.length > 0)
    print(`Findings that currently fail the suite: ${failing.length}. To see them, run: npx strict-doubles`);
  if (report.failures.length > 0) print('A failing test is not judged, so its doubles were not touched.');
  const toCheck = testsToCheck(outcome, wording);
  if (toCheck.length > 0) print(...toCheck);
  return failing.length + report.failures.length + outcome.changed.length > 0 ? 1 : 0;
}

const storedCount = (files: readonly FileOutcome[]): number =>
  files.flatMap(matchesIn).filter(({ stored }) => stored).length;

async function collect(project: Project, since: number, minimal: boolean): Promise<[JudgedRun, Fixable]> {
  if (minimal) {
    const audited = await auditProject(project, ['unread-data'], since);
    return [audited.judged, unreadFieldsIn(audited)];
  }
  printNote('Running the suite, with every finding treated as baselined');
  const judged = requireJudged(await runSuite(project, collectOptions('fix')), project);
  return [judged, deadLinesIn(judged)];
}

async function collectAndPlan(
  project: Project,
  since: number,
  { all, minimal }: FixOptions,
): Promise<{ judged: JudgedRun; plan: Plan }> {
  const [judged, fixable] = await collect(project, since, minimal);
  const plan = await planFix(judged, fixable, { folder: project.folder, since, all });
  printNote('');
  return { judged, plan };
}

async function preview(project: Project, options: FixOptions): Promise<ExitCode> {
  const { wording } = options;
  await requireUnlocked(project.folder);
  for (const journal of journalsIn(project.folder))
    printNote(
      `A fix was killed before it finished, so files may contain unproved edits. A real run restores them from ${displayPath(journal)}.`,
    );
  checkSettings(project);
  const { judged, plan } = await collectAndPlan(project, Date.now(), options);
  for (const target of plan.targets) process.stdout.write(await patchFor(target));
  const outcome = { ...plan, removed: plan.targets.flatMap(({ edits }) => edits) };
  printNote(...summaryOf(outcome, 'Would remove', wording));
  return conclude(judged, judged.run.files, outcome, printNote, wording);
}

async function apply(project: Project, lock: Lock, options: FixOptions): Promise<ExitCode> {
  const { wording } = options;
  recover(lock);
  checkSettings(project);
  const { judged, plan } = await collectAndPlan(project, lock.now(), options);
  const outcome: FixResult = { ...plan, removed: [] };
  let files = judged.run.files;
  try {
    if (plan.targets.length > 0) files = await prove(project, lock, judged.run, plan.targets, outcome);
  } catch (error) {
    if (outcome.removed.length > 0) printResult(...summaryOf(outcome, 'Removed', wording));
    throw error;
  }
  printResult(...summaryOf(outcome, 'Removed', wording));
  if (storedCount(files) < storedCount(judged.run.files))
    printResult('To drop their entries from the baseline, run: npx strict-doubles baseline --prune');
  return conclude(judged, files, outcome, printResult, wording);
}

export const fix: Command = {
  summary: 'Delete unused answers and unread spies from the source',
  help: `Usage: strict-doubles fix [--minimal] [--all] [--dry-run] [-- ARGUMENTS]

Deletes unused answers and unread spies, baselined ones too. Each edit is proved by the tests of the files that it
affects, and by the project's type check and lint script. One that makes any of them worse is reverted, and listed
with the reason. An answer stays, and its test is listed, if it is a sign of a broken test, if the title names it, or
if it is behind a guard that the test is about.

Options:
  --all          Delete those answers too
  --minimal      Delete the fields that audit finds unread, in place of answers and spies
  --dry-run      Print the patch, unproved, and change nothing
${RUNNER_HELP}`,

  async run(args) {
    const given = readArguments(args, ['all', 'minimal', 'dry-run']);
    const project = findProject(given);
    const minimal = given.switches.has('minimal');
    const options = { all: given.switches.has('all'), minimal, wording: minimal ? UNREAD_FIELDS : DEAD_LINES };
    if (given.switches.has('dry-run')) return preview(project, options);
    const lock = await Lock.acquire(project.folder);
    try {
      return await apply(project, lock, options);
    } finally {
      lock.release();
    }
  },
};
