// Puts unproved edits on disk in such a way that they can always be taken back.
import fs from 'node:fs';
import path from 'node:path';
import { parseJson, readText } from '../../config/json-file.ts';
import { InputError } from '../command.ts';
import { shown } from '../output.ts';
import { writeWhole } from '../text-file.ts';

/** It outlives a process that was killed outright, and tells the next one what to put back. */
const JOURNAL = '.strict-doubles-fix.json';

export interface Trial {
  file: string;
  /** What is on disk, and what goes back there unless the trial is kept. */
  proved: Buffer;
  tried: Buffer;
}

interface Journal {
  pid: number;
  trials: { file: string; proved: string; tried: string }[];
}

const holds = (file: string, content: Buffer): boolean => fs.existsSync(file) && fs.readFileSync(file).equals(content);

/** A file that the user has saved since is theirs, and is not written over. */
function putBack(trials: readonly Trial[]): Trial[] {
  const ours = trials.filter(({ file, tried }) => holds(file, tried));
  for (const { file, proved } of ours) writeWhole(file, proved);
  return ours;
}

function requireUnchanged(trials: readonly Trial[], state: 'proved' | 'tried'): void {
  const changed = trials.find((trial) => !holds(trial.file, trial[state]));
  const advice = state === 'tried' ? ', and may hold an unproved edit. Check it.' : '. Run fix again.';
  if (changed) throw new InputError(`${shown(changed.file)} was changed while fix ran${advice}`);
}

/** Runs `prove` with the trials on disk. Those that it gives back stay. The others go, whatever happens. */
export async function tryOut<T extends Trial>(
  folder: string,
  trials: readonly T[],
  prove: () => Promise<T[]>,
): Promise<T[]> {
  requireUnchanged(trials, 'proved');
  const journal: Journal = {
    pid: process.pid,
    trials: trials.map(({ file, proved, tried }) => ({
      file: path.relative(folder, file),
      proved: proved.toString('base64'),
      tried: tried.toString('base64'),
    })),
  };
  writeWhole(path.join(folder, JOURNAL), JSON.stringify(journal));
  let kept: T[] = [];
  try {
    for (const { file, tried } of trials) writeWhole(file, tried);
    const proved = await prove();
    requireUnchanged(trials, 'tried');
    return (kept = proved);
  } finally {
    putBack(trials.filter((trial) => !kept.includes(trial)));
    fs.rmSync(path.join(folder, JOURNAL), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Takes back what a killed `fix` left on disk, and gives the files. */
export function recover(folder: string): string[] {
  const file = path.join(folder, JOURNAL);
  if (!fs.existsSync(file)) return [];
  const { pid, trials } = parseJson(file, readText(file), () => undefined) as Journal;
  if (isRunning(pid)) throw new InputError(`another fix is running in this project, as process ${pid}.`);
  const restored = putBack(
    trials.map((trial) => ({
      file: path.resolve(folder, trial.file),
      proved: Buffer.from(trial.proved, 'base64'),
      tried: Buffer.from(trial.tried, 'base64'),
    })),
  );
  fs.rmSync(file);
  return restored.map((trial) => trial.file);
}
