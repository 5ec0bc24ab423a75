import type { FileOutcome } from '../reporter/outcome.ts';
import { readArguments, RUNNER_HELP } from './arguments.ts';
import type { Command, ExitCode } from './command.ts';
import { matchesIn } from './fix/harm.ts';
import { patchFor } from './fix/patch.ts';
import { planFix } from './fix/plan.ts';
import { prove } from './fix/prove.ts';
import { surveyOptions } from './fix/rerun.ts';
import type { Outcome } from './fix/search.ts';
import { summaryOf } from './fix/summary.ts';
import { recover } from './fix/workbench.ts';
import { note, say, shown } from './output.ts';
import { findProject } from './project/project.ts';
import { runSuite } from './project/run-suite.ts';
import { checkSettings, verdictOn, type Verdict } from './project/verdict.ts';

/** Tells what a normal run will still fail with. */
function conclude({ report }: Verdict, files: readonly FileOutcome[], tell: typeof say): ExitCode {
  const failing = files.flatMap(matchesIn).filter(({ finding, stored }) => !stored && finding.severity === 'error');
  if (failing.length > 0)
    tell(`Findings that fail the suite as it stands: ${failing.length}. To see them, run: strict-doubles`);
  if (report.failures.length > 0) tell('A test that fails by itself is not judged, so its doubles were not touched.');
  return failing.length + report.failures.length > 0 ? 1 : 0;
}

const storedCount = (files: readonly FileOutcome[]): number =>
  files.flatMap(matchesIn).filter(({ stored }) => stored).length;

export const fix: Command = {
  summary: 'Delete unused answers and unread spies from the source',
  help: `Usage: strict-doubles fix [--dry-run] [-- ARGUMENTS]

Deletes unused answers and unread spies, baselined ones too. Each edit is proved by the tests of the files that it
affects and by the project's type check. One that makes either worse is put back, and listed with the reason.

Options:
  --dry-run      Print the patch, unproved, and change nothing
${RUNNER_HELP}`,

  async run(args) {
    const given = readArguments(args, ['dry-run']);
    const project = findProject(given);
    for (const file of recover(project.folder)) note(`Put back ${shown(file)}, where a fix was killed half-way.`);
    checkSettings(project);
    note('Running the suite, with every finding held back as baselined');
    const verdict = verdictOn(await runSuite(project, surveyOptions(project)), project);
    const { targets, left } = planFix(verdict);
    note('');

    if (given.switches.has('dry-run')) {
      for (const target of targets) process.stdout.write(patchFor(target));
      note(...summaryOf({ removed: targets.flatMap(({ edits }) => edits), left }, 'Would remove'));
      return conclude(verdict, verdict.run.files, note);
    }

    const outcome: Outcome = { removed: [], left };
    let files = verdict.run.files;
    try {
      if (targets.length > 0) files = await prove(project, verdict.run, targets, outcome);
    } catch (error) {
      if (outcome.removed.length > 0) say(...summaryOf(outcome, 'Removed'));
      throw error;
    }
    say(...summaryOf(outcome, 'Removed'));
    if (storedCount(files) < storedCount(verdict.run.files))
      say('To drop their entries from the baseline, run: strict-doubles baseline --prune');
    return conclude(verdict, files, say);
  },
};
