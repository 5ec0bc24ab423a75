// Starts the runner for `audit`, and ends a run that hangs.
import fs from 'node:fs';
import { AUDIT_VARIABLE } from '../../findings/channel.ts';
import { printNote } from '../../project/command.ts';
import { splitFlags, type FlagNames } from '../../project/flags.ts';
import { requireJudged, type JudgedRun } from '../../project/judged-run.ts';
import type { Project } from '../../project/project.ts';
import { collectOptions } from '../../project/rerun.ts';
import { combineRuns, runSuite, type RunOptions, type SuiteRun } from '../../project/run-suite.ts';
import { inScratchFolder } from '../../project/scratch.ts';
import { plainPath } from '../../recording/site.ts';
import type { RunOutcome } from '../../reporter/outcome.ts';
import { counted } from '../../values/words.ts';
import { countJournals, journalFile, planFile, readJournal, type FilePlan } from '../protocol.ts';
import { fileRunOf, hasEnded, type FileRun } from './file-run.ts';
import { Watchdog } from './watchdog.ts';

/** By the path of the test file. */
export type FileRuns = Map<string, FileRun>;

/** In milliseconds. */
const PROGRESS_INTERVAL = 20_000;
/** These would write files, or stop a run at the first test that notices a change. */
const NEVER_PASSED: FlagNames = {
  valued: /^--bail$/,
  switches: /^(-b|-u|--(update|update-?snapshot|watch|watch-?all))$/i,
};

async function start(project: Project, folder: string, options: Partial<RunOptions>): Promise<SuiteRun> {
  const progress = setInterval(
    () => printNote(`  ${counted(countJournals(folder), 'test file')} so far`),
    PROGRESS_INTERVAL,
  );
  try {
    return await runSuite(
      { ...project, args: splitFlags(project.args, NEVER_PASSED).rest },
      {
        ...collectOptions('proof'),
        ...options,
        output: 'capture',
        env: { STRICT_DOUBLES_JSON: undefined, GITHUB_STEP_SUMMARY: undefined, [AUDIT_VARIABLE]: folder },
      },
    );
  } finally {
    clearInterval(progress);
  }
}

function errorsOutsideTests(run: RunOutcome | undefined, testFile: string): number {
  const isOwn = (each: { testFile: string | null }): boolean => plainPath(each.testFile ?? '') === testFile;
  return run ? run.files.filter(isOwn).flatMap(({ errors }) => errors).length + run.unhandled.filter(isOwn).length : 0;
}

/** Runs the suite as it is written. */
export function survey(project: Project): Promise<{ judged: JudgedRun; files: FileRuns }> {
  return inScratchFolder(async (folder) => {
    const result = await start(project, folder, {});
    // The runner's own words say why it did not run.
    if (!result.runs.some(({ run }) => run.files.length > 0)) printNote(...result.output.trimEnd().split('\n'));
    const judged = requireJudged(result, project);
    const files = judged.run.files.map(({ testFile }) => plainPath(testFile));
    const runOf = (file: string): FileRun =>
      fileRunOf(readJournal(folder, file), { errors: errorsOutsideTests(judged.run, file), wasCutShort: false });
    return { judged, files: new Map(files.map((file) => [file, runOf(file)])) };
  });
}

/** Runs the files that have a plan. `first` tells how long that should take. */
export function runPlans(project: Project, first: RunOutcome, plans: ReadonlyMap<string, FilePlan>): Promise<FileRuns> {
  return inScratchFolder(async (folder) => {
    const testFiles = [...plans.keys()];
    for (const [file, plan] of plans) fs.writeFileSync(planFile(folder, file), JSON.stringify(plan));
    const watchdog = new Watchdog(first, testFiles, {
      writtenAt: (file) => fs.statSync(journalFile(folder, file), { throwIfNoEntry: false })?.mtimeMs,
      read: (file) => readJournal(folder, file),
    });
    const { runs } = await start(project, folder, {
      testFiles,
      vitestReporters: ['replace-sources'],
      isStuck: () => watchdog.isStuck(Date.now()),
    });
    const run = combineRuns(runs, project)?.run;
    const journals = new Map(testFiles.map((file) => [file, readJournal(folder, file)]));
    const open = testFiles.filter((file) => !hasEnded(journals.get(file) ?? []));
    const culprits = watchdog.hung.length > 0 ? watchdog.hung : open;
    return new Map(
      [...journals].map(([file, events]) => {
        const isIncomplete = events.length === 0 || open.includes(file);
        const wasCutShort = isIncomplete && culprits.length > 0 && !culprits.includes(file);
        return [file, fileRunOf(events, { errors: errorsOutsideTests(run, file), wasCutShort })];
      }),
    );
  });
}
