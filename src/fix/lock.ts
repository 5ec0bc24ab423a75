// Ensures that only one `fix` runs in a project at a time.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { displayPath, InputError, printNote } from '../project/command.ts';

export const LOCK_FILE = '.strict-doubles-fix.lock';

/** A process id can be reused, or belong to another container, so the holder shows it is alive by touching the file. */
const HEARTBEAT = 250;
const LONGEST_SILENCE = 10_000;

const stateOf = (file: string): { text: string; touched: number } | undefined => {
  try {
    return { text: fs.readFileSync(file, 'utf8'), touched: fs.statSync(file).mtimeMs };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
};

function hasEnded(text: string): boolean {
  const [pid, host] = text.split('\n');
  if (host !== os.hostname()) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Throws if another `fix` is running in `folder`. It writes nothing. */
export async function requireUnlocked(folder: string, patience: number = LONGEST_SILENCE): Promise<void> {
  const file = path.join(folder, LOCK_FILE);
  const first = stateOf(file);
  if (!first) return;
  for (let waited = 0; waited < patience && !hasEnded(first.text); waited += HEARTBEAT) {
    if (waited === 4 * HEARTBEAT) printNote(`Waiting to see whether the fix that left ${displayPath(file)} still runs`);
    await sleep(HEARTBEAT);
    const now = stateOf(file);
    if (!now) return;
    if (now.touched !== first.touched)
      throw new InputError(
        `another fix is running here, as process ${now.text.split('\n')[0]}. It holds ${displayPath(file)}.`,
      );
  }
}

export class Lock {
  private readonly text = `${process.pid}\n${os.hostname()}\n${randomUUID()}\n`;
  private readonly file: string;
  private readonly heartbeat: NodeJS.Timeout;

  private constructor(readonly folder: string) {
    this.file = path.join(folder, LOCK_FILE);
    fs.writeFileSync(this.file, this.text, { flag: 'wx' });
    this.heartbeat = setInterval(
      () => this.isHeld && fs.utimes(this.file, new Date(), new Date(), () => {}),
      HEARTBEAT,
    );
  }

  static async acquire(folder: string, patience?: number): Promise<Lock> {
    const file = path.join(folder, LOCK_FILE);
    for (;;) {
      try {
        return new Lock(folder);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== 'EEXIST') throw new InputError(`cannot write the lock ${displayPath(file)} (${code}).`);
      }
      const abandoned = stateOf(file)?.text;
      await requireUnlocked(folder, patience);
      if (stateOf(file)?.text === abandoned) fs.rmSync(file, { force: true });
    }
  }

  /** A process that was suspended for a long time looks dead, and another may have taken the lock. */
  get isHeld(): boolean {
    return stateOf(this.file)?.text === this.text;
  }

  requireHeld(): void {
    if (!this.isHeld) throw new InputError(`another fix has taken over ${displayPath(this.file)}, so this one stops.`);
  }

  /** The time on the project's file system, whose clock may differ from this machine's. */
  now(): number {
    fs.utimesSync(this.file, new Date(), new Date());
    return fs.statSync(this.file).ctimeMs;
  }

  release(): void {
    clearInterval(this.heartbeat);
    if (this.isHeld) fs.rmSync(this.file);
  }
}
