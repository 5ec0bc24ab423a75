// Writes unproved edits to disk so that they can always be rolled back.
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { outward } from '../config/folders.ts';
import { parseJson, readText } from '../config/json-file.ts';
import { displayPath, InputError, printNote } from '../project/command.ts';
import { isWritable, writeAtomically } from '../project/text-file.ts';
import { requireUnlocked, type Lock } from './lock.ts';

/**
 * Survives a killed process, and lists what the next one must restore. Linters skip it, given its unknown extension.
 */
const JOURNAL = '.strict-doubles-fix.journal';
/** Version 0.1 used the second name. */
const JOURNAL_NAMES = [JOURNAL, '.strict-doubles-fix.json'];
const SCHEMA = v.object({ trials: v.array(v.object({ file: v.string(), proved: v.string(), tried: v.string() })) });

export interface Trial {
  file: string;
  /** The content on disk, which is restored unless the trial is kept. */
  proved: Buffer;
  tried: Buffer;
}

const hasContent = (file: string, content: Buffer): boolean =>
  fs.existsSync(file) && fs.readFileSync(file).equals(content);

function keepBackup(folder: string, { file, proved }: Trial): string {
  const place = isWritable(path.dirname(file)) ? path.dirname(file) : folder;
  for (let count = 1; ; count += 1) {
    const backup = path.join(place, `${path.basename(file)}.before-fix${count > 1 ? `-${count}` : ''}`);
    if (!fs.existsSync(backup)) writeAtomically(backup, proved);
    if (hasContent(backup, proved)) return backup;
  }
}

/** Returns whether the file was restored. One that the user has saved since is kept, with a backup beside it. */
function restore(folder: string, trial: Trial): boolean {
  const { file, proved, tried } = trial;
  if (hasContent(file, proved)) return false;
  const canRestore = hasContent(file, tried) && isWritable(file);
  if (canRestore) writeAtomically(file, proved);
  else {
    const backup = displayPath(keepBackup(folder, trial));
    printNote(
      `${displayPath(file)} may contain an edit that fix had not proved, and has changed since. It was ${backup} before that edit.`,
    );
  }
  return canRestore;
}

/** Why a trial could not be made or kept. The file is as the user left it. */
export type Obstacle = 'changed' | 'unwritable';

function begin({ file, proved, tried }: Trial): Obstacle | undefined {
  if (!hasContent(file, proved)) return 'changed';
  try {
    writeAtomically(file, tried);
    return undefined;
  } catch {
    return 'unwritable';
  }
}

/** Runs `prove` with the trials on disk. Those that it returns are kept, and the others are always rolled back. */
export async function tryOut<T extends Trial>(
  lock: Lock,
  trials: readonly T[],
  prove: (onDisk: T[]) => Promise<T[]>,
): Promise<{ kept: T[]; obstacles: Map<T, Obstacle> }> {
  const { folder } = lock;
  lock.requireHeld();
  const entries = trials.map(({ file, proved, tried }) => ({
    file: path.relative(folder, file),
    proved: proved.toString('base64'),
    tried: tried.toString('base64'),
  }));
  writeAtomically(path.join(folder, JOURNAL), JSON.stringify({ trials: entries }));
  const obstacles = new Map<T, Obstacle>();
  const onDisk: T[] = [];
  let kept: T[] = [];
  try {
    for (const trial of trials) {
      const obstacle = begin(trial);
      if (obstacle) obstacles.set(trial, obstacle);
      else onDisk.push(trial);
    }
    const proved = onDisk.length > 0 ? await prove(onDisk) : [];
    lock.requireHeld();
    for (const trial of onDisk) if (!hasContent(trial.file, trial.tried)) obstacles.set(trial, 'changed');
    kept = proved.filter((trial) => !obstacles.has(trial));
    return { kept, obstacles };
  } finally {
    // If another process took the lock, it has restored the files and now owns the journal.
    if (lock.isHeld) {
      for (const trial of onDisk) if (!kept.includes(trial)) restore(folder, trial);
      fs.rmSync(path.join(folder, JOURNAL), { force: true });
    }
  }
}

export const journalsIn = (folder: string): string[] =>
  JOURNAL_NAMES.map((name) => path.join(folder, name)).filter((file) => fs.existsSync(file));

function trialsIn(journal: string): Trial[] {
  const content = parseJson(journal, readText(journal), () => undefined);
  if (!v.is(SCHEMA, content))
    throw new InputError(
      `${displayPath(journal)} is not a journal that fix can read. Check your test files, then delete it.`,
    );
  return content.trials.map(({ file, proved, tried }) => ({
    file: path.resolve(path.dirname(journal), file),
    proved: Buffer.from(proved, 'base64'),
    tried: Buffer.from(tried, 'base64'),
  }));
}

/**
 * Rolls back what a killed `fix` left on disk. A journal is deleted only after its content is restored or backed up.
 */
export function recover({ folder }: Lock): void {
  for (const journal of journalsIn(folder)) {
    for (const trial of trialsIn(journal)) {
      if (restore(folder, trial))
        printNote(`Restored ${displayPath(trial.file)}, where a fix was killed before it finished.`);
    }
    fs.rmSync(journal);
  }
}

/** Throws if a `fix` in one of `folders`, or above one, is running or was killed with an edit on disk. */
export async function requireNoUnprovedEdit(folders: readonly string[]): Promise<void> {
  for (const folder of new Set(folders.flatMap(outward))) {
    await requireUnlocked(folder);
    for (const journal of journalsIn(folder)) {
      const unproved = trialsIn(journal).find(({ file, proved }) => !hasContent(file, proved));
      if (unproved)
        throw new InputError(
          `${displayPath(unproved.file)} may hold an unproved edit, since a fix was killed before it finished. Run "strict-doubles fix" in ${displayPath(folder)}, which first restores it from ${path.basename(journal)}.`,
        );
    }
  }
}
