// Proves a plan's edits with the project's own tests, type check and lint script.
import path from 'node:path';
import { InputError, printNote } from '../project/command.ts';
import type { Project } from '../project/project.ts';
import { regressionsBetween, type Regression } from '../project/regressions.ts';
import { rerun, runsWholeFiles } from '../project/rerun.ts';
import { inScratchFolder } from '../project/scratch.ts';
import { ScriptsInCopy } from '../project/scripts-in-copy.ts';
import { findTypeCheck } from '../project/type-check.ts';
import type { FileOutcome, RunOutcome } from '../reporter/outcome.ts';
import { counted } from '../values/words.ts';
import { findLintCheck } from './lint-check.ts';
import type { Lock } from './lock.ts';
import type { TargetFile } from './plan.ts';
import { proveEdits, type FixResult, type RegressionCheck } from './search.ts';

/**
 * An edit can turn a wait into an endless loop. A rerun times out after this plus ten times the first run's duration.
 */
const BASE_TIME_LIMIT = 120_000;

const testFilesOf = (targets: readonly TargetFile[]): string[] => [
  ...new Set(targets.flatMap(({ testFiles }) => testFiles)),
];

async function runBefore(project: Project, first: RunOutcome, targets: readonly TargetFile[]): Promise<RunOutcome> {
  if (runsWholeFiles(project)) return first;
  printNote('Running the affected files in full, before any edit');
  const run = await rerun(project, testFilesOf(targets));
  if (!run) throw new InputError(`${project.title} stopped before it had run the affected files in full.`);
  return run;
}

/** Returns the results of each test file after the edits. */
export async function prove(
  project: Project,
  lock: Lock,
  first: RunOutcome,
  targets: readonly TargetFile[],
  outcome: FixResult,
): Promise<FileOutcome[]> {
  const before = await runBefore(project, first, targets);
  return inScratchFolder(async (scratch) => {
    const files = targets.map(({ file }) => file);
    const scripts = new ScriptsInCopy(project.folder, files, scratch);
    const checks = Object.entries({
      'the types': await findTypeCheck(project, files, scripts, scratch),
      'the lint script': await findLintCheck(project, files, scripts),
    }).flatMap(([name, run]) => (run ? { name, run } : []));
    if (checks.length === 0) printNote('Found no type check and no lint script, so the tests alone prove the edits');
    let latest = first.files;

    const total = targets.flatMap(({ edits }) => edits).length;
    const leftBefore = outcome.left.length;
    const progress = (): string => `[${outcome.removed.length + outcome.left.length - leftBefore}/${total}]`;
    let rounds = 0;

    const check: RegressionCheck = async (tried, edits) => {
      const testFiles = testFilesOf(tried);
      const parts = [counted(testFiles.length, 'test file'), ...checks.map(({ name }) => name)];
      const means = new Intl.ListFormat('en-GB').format(parts);
      printNote(`${progress()} Proving edits, round ${(rounds += 1)}: trying ${edits} against ${means}`);
      const regressions: Regression[] = [];
      for (const { run } of checks) {
        regressions.push(...(await run()));
        // Skip the later checks once every edited file has a regression.
        if (
          tried.every(({ file }) =>
            regressions.some((regression) => regression.file && path.resolve(regression.file) === path.resolve(file)),
          )
        )
          return regressions;
      }
      const after = await rerun(project, testFiles, BASE_TIME_LIMIT + 10 * before.duration);
      if (!after)
        return [{ file: null, reason: `without it, ${project.title} crashes, hangs or fails before the tests` }];
      regressions.push(...regressionsBetween(before, after, testFiles));
      const isSound = ({ testFile }: FileOutcome): boolean =>
        testFiles.includes(testFile) &&
        regressions.every(({ file }) => file && path.resolve(file) !== path.resolve(testFile));
      latest = [...latest.filter((file) => !isSound(file)), ...after.files.filter(isSound)];
      return regressions;
    };
    await proveEdits(lock, targets, check, outcome);
    printNote(`${progress()} Proved ${counted(outcome.removed.length, 'edit')}`);
    return latest;
  });
}
