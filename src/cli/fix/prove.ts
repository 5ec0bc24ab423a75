// Proves a plan's edits with the project's own tests and type check.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { counted } from '../../values/words.ts';
import type { FileOutcome, RunOutcome } from '../../reporter/outcome.ts';
import { InputError } from '../command.ts';
import { note } from '../output.ts';
import type { Project } from '../project/project.ts';
import { harmsBetween } from './harm.ts';
import type { Target } from './plan.ts';
import { rerun, runsWholeFiles } from './rerun.ts';
import { proveEdits, type Check, type Outcome } from './search.ts';
import { findTypeCheck, typeHarms } from './type-check.ts';

/** An edit can turn a wait into an endless loop. A rerun gets this long, and ten times what the first run took. */
const LEAST_TIME = 120_000;

const testFilesOf = (targets: readonly Target[]): string[] => [
  ...new Set(targets.flatMap(({ testFiles }) => testFiles)),
];

async function runBefore(project: Project, first: RunOutcome, targets: readonly Target[]): Promise<RunOutcome> {
  if (runsWholeFiles(project)) return first;
  note('Running the affected files whole, before any edit');
  const run = await rerun(project, testFilesOf(targets));
  if (!run) throw new InputError(`${project.runner} stopped before it had run the affected files whole.`);
  return run;
}

/** Gives the results of each test file as the edits have left it. */
export async function prove(
  project: Project,
  first: RunOutcome,
  targets: readonly Target[],
  outcome: Outcome,
): Promise<FileOutcome[]> {
  const before = await runBefore(project, first, targets);
  const total = targets.flatMap(({ edits }) => edits).length + outcome.left.length;
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'strict-doubles-'));
  try {
    const checkTypes = findTypeCheck(
      project,
      targets.map(({ file }) => file),
      scratch,
    );
    note(checkTypes ? 'Checking types, before any edit' : 'Found no type check, so the tests alone prove the edits');
    const typesBefore = (await checkTypes?.()) ?? [];
    let latest = first.files;

    const check: Check = async (tried) => {
      const testFiles = testFilesOf(tried);
      const progress = `[${outcome.removed.length + outcome.left.length}/${total}]`;
      note(`${progress} Proving edits: ${counted(testFiles.length, 'test file')}${checkTypes ? ' and the types' : ''}`);
      const ofTypes = checkTypes ? typeHarms(typesBefore, await checkTypes(), project.folder) : [];
      // Tests cannot save an edit that the types reject.
      if (tried.every(({ file }) => ofTypes.some((harm) => harm.file === path.resolve(file)))) return ofTypes;
      const after = await rerun(project, testFiles, LEAST_TIME + 10 * before.duration);
      if (!after) return [{ file: null, reason: `without it, ${project.runner} crashes or hangs` }];
      const harms = [...ofTypes, ...harmsBetween(before, after, testFiles)];
      const isSound = ({ testFile }: FileOutcome): boolean =>
        testFiles.includes(testFile) &&
        harms.every(({ file }) => file && path.resolve(file) !== path.resolve(testFile));
      latest = [...latest.filter((file) => !isSound(file)), ...after.files.filter(isSound)];
      return harms;
    };
    await proveEdits(project.folder, targets, check, outcome);
    return latest;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
