// Tells from the journals that a run hangs. A runner's own timeout cannot stop an endless loop.
import { plainPath } from '../../recording/site.ts';
import type { RunOutcome } from '../../reporter/outcome.ts';

/** In milliseconds. It is above the runners' default timeout, which ends a wait without stopping the run. */
const GRACE = 8000;
/** How many times slower than in the first run a file may be. */
const SLOWDOWN = 3;

export interface JournalState {
  /** Absent until the file starts. */
  writtenAt: number | undefined;
  hasEnded(): boolean;
}

export class Watchdog {
  /** The files that stopped making progress. */
  hung: string[] = [];
  private readonly durations = new Map<string, number>();
  private readonly ended = new Map<string, number>();

  constructor(
    private readonly first: Pick<RunOutcome, 'files' | 'duration'>,
    private readonly testFiles: readonly string[],
    private readonly stateOf: (testFile: string) => JournalState,
    private readonly startedAt: number = Date.now(),
  ) {
    for (const { testFile, duration } of first.files) this.durations.set(plainPath(testFile), duration);
  }

  isStuck(now: number): boolean {
    const states = this.testFiles.map((file) => ({ file, ...this.stateOf(file) }));
    const isOpen = ({ file, writtenAt, hasEnded }: (typeof states)[number]): boolean => {
      if (writtenAt === undefined || this.ended.get(file) === writtenAt) return false;
      if (hasEnded()) this.ended.set(file, writtenAt);
      return this.ended.get(file) !== writtenAt;
    };
    const isSilent = ({ file, writtenAt = now }: (typeof states)[number]): boolean =>
      now - writtenAt > GRACE + SLOWDOWN * (this.durations.get(file) ?? 0);
    const hung = states.filter(isSilent).filter(isOpen);
    if (hung.length > 0) this.hung = hung.map(({ file }) => file);
    // The runner itself may hang, as Jest does when a test has left a server open.
    const lastWrite = Math.max(this.startedAt, ...states.map(({ writtenAt = 0 }) => writtenAt));
    const allStarted = states.every(({ writtenAt }) => writtenAt !== undefined);
    const patience = (allStarted ? GRACE : 10 * GRACE) + SLOWDOWN * this.first.duration;
    return hung.length > 0 || now - lastWrite > patience;
  }
}
