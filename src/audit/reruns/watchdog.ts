// Tells from the journals that a run hangs. A runner's own timeout cannot stop an endless loop.
import type { AuditEvent } from '../protocol.ts';
import { plainPath } from '../../recording/site.ts';
import type { RunOutcome } from '../../reporter/outcome.ts';
import { hasEnded } from './file-run.ts';

/** In milliseconds. It is above the runners' default timeout, which ends a wait without stopping the run. */
const GRACE = 8000;
/** The first run may have had a warm cache, and the instrumented text is new to the transformer. */
const LOADING_GRACE = 90_000;
/** How many times slower than in the first run a file may be. */
const SLOWDOWN = 3;

export interface Journals {
  /** Returns `undefined` until the file starts. */
  writtenAt(testFile: string): number | undefined;
  read(testFile: string): AuditEvent[];
}

export class Watchdog {
  /** The files that stopped making progress. */
  hung: string[] = [];
  private readonly durations = new Map<string, number>();
  /** When each journal was last written, if that was at the file's end. */
  private readonly endedAt = new Map<string, number>();

  constructor(
    private readonly first: Pick<RunOutcome, 'files' | 'duration'>,
    private readonly testFiles: readonly string[],
    private readonly journals: Journals,
    private readonly startedAt: number = Date.now(),
  ) {
    for (const { testFile, duration } of first.files) this.durations.set(plainPath(testFile), duration);
  }

  isStuck(now: number): boolean {
    const hung = this.testFiles.filter((file) => this.hangs(file, now));
    if (hung.length > 0) this.hung = hung;
    // The runner itself may hang, as Jest does when a test has left a server open.
    const lastWrite = Math.max(this.startedAt, ...this.testFiles.map((file) => this.journals.writtenAt(file) ?? 0));
    const grace = this.testFiles.every((file) => this.endedAt.has(file)) ? GRACE : LOADING_GRACE;
    return hung.length > 0 || now - lastWrite > grace + SLOWDOWN * this.first.duration;
  }

  private hangs(file: string, now: number): boolean {
    const writtenAt = this.journals.writtenAt(file);
    if (writtenAt === undefined || this.endedAt.get(file) === writtenAt || now - writtenAt <= GRACE) return false;
    const events = this.journals.read(file);
    if (hasEnded(events)) this.endedAt.set(file, writtenAt);
    const grace = events.at(-1)?.type === 'file-started' ? LOADING_GRACE : GRACE;
    return !hasEnded(events) && now - writtenAt > grace + SLOWDOWN * (this.durations.get(file) ?? 0);
  }
}
