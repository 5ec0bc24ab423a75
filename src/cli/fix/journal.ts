// Puts unproved edits on disk in such a way that they can always be taken back.
import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { parseJson, readText } from '../../config/json-file.ts';
import { InputError } from '../command.ts';
import { note, shown } from '../output.ts';
import { isWritable, writeWhole } from '../text-file.ts';
import type { Lock } from './lock.ts';

/** It outlives a killed process, and tells the next one what to put back. With no known extension, no linter reads it. */
const JOURNAL = '.strict-doubles-fix.journal';
/** Under the second name, version 0.1 wrote it. */
const JOURNAL_NAMES = [JOURNAL, '.strict-doubles-fix.json'];
const SCHEMA = v.object({ trials: v.array(v.object({ file: v.string(), proved: v.string(), tried: v.string() })) });

export interface Trial {
  file: string;
  /** What is on disk, and what goes back there unless the trial is kept. */
  proved: Buffer;
  tried: Buffer;
}

const holds = (file: string, content: Buffer): boolean => fs.existsSync(file) && fs.readFileSync(file).equals(content);

function keepBackup(folder: string, { file, proved }: Trial): string {
  const place = isWritable(path.dirname(file)) ? path.dirname(file) : folder;
  for (let count = 1; ; count += 1) {
    const backup = path.join(place, `${path.basename(file)}.before-fix${count > 1 ? `-${count}` : ''}`);
    if (!fs.existsSync(backup)) writeWhole(backup, proved);
    if (holds(backup, proved)) return backup;
  }
}

/** A file that the user has saved since is theirs, so its earlier content goes beside it. Gives whether it is back. */
function putBack(folder: string, trial: Trial): boolean {
  const { file, proved, tried } = trial;
  if (holds(file, proved)) return false;
  const canRestore = holds(file, tried) && isWritable(file);
  if (canRestore) writeWhole(file, proved);
  else {
    const backup = shown(keepBackup(folder, trial));
    note(
      `${shown(file)} may hold an edit that fix had not proved, and has changed since. It was ${backup} before that edit.`,
    );
  }
  return canRestore;
}

/** Why a trial could not be made or kept. The file is as the user left it. */
export type Obstacle = 'changed' | 'unwritable';

function begin({ file, proved, tried }: Trial): Obstacle | undefined {
  if (!holds(file, proved)) return 'changed';
  try {
    writeWhole(file, tried);
    return undefined;
  } catch {
    return 'unwritable';
  }
}

/** Runs `prove` with the trials on disk. Those that it gives back stay. The others go, whatever happens. */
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
  writeWhole(path.join(folder, JOURNAL), JSON.stringify({ trials: entries }));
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
    for (const trial of onDisk) if (!holds(trial.file, trial.tried)) obstacles.set(trial, 'changed');
    kept = proved.filter((trial) => !obstacles.has(trial));
    return { kept, obstacles };
  } finally {
    // Whoever took the lock has restored the files, and the journal is theirs.
    if (lock.isHeld) {
      for (const trial of onDisk) if (!kept.includes(trial)) putBack(folder, trial);
      fs.rmSync(path.join(folder, JOURNAL), { force: true });
    }
  }
}

export const journalsIn = (folder: string): string[] =>
  JOURNAL_NAMES.map((name) => path.join(folder, name)).filter((file) => fs.existsSync(file));

/** Takes back what a killed `fix` left on disk. A journal goes only once all that it holds is somewhere else. */
export function recover({ folder }: Lock): void {
  for (const journal of journalsIn(folder)) {
    const content = parseJson(journal, readText(journal), () => undefined);
    if (!v.is(SCHEMA, content))
      throw new InputError(
        `${shown(journal)} is not a journal that fix can read. Proof your test files, then delete it.`,
      );
    for (const { file, proved, tried } of content.trials) {
      const trial = {
        file: path.resolve(folder, file),
        proved: Buffer.from(proved, 'base64'),
        tried: Buffer.from(tried, 'base64'),
      };
      if (putBack(folder, trial)) note(`Put back ${shown(trial.file)}, where a fix was killed half-way.`);
    }
    fs.rmSync(journal);
  }
}
