// What one run showed of one test file, read from its journal.
import type { AuditEvent, FileEnded, TestEnded } from '../protocol.ts';

export interface FileRun extends RunnerView {
  /** Every attempt of every test, in each project that runs the file. */
  attempts: TestEnded[];
  passed: Set<string>;
  /** The tests that failed in some attempt, or caused an unhandled error. */
  failed: Set<string>;
  /** The tests that were running when their worker hung or crashed. */
  unfinished: Set<string>;
  /** One for each project. Empty unless all of them reached the end. */
  ends: FileEnded[];
}

export interface RunnerView {
  /** How many of the file's errors belong to no test. */
  errors: number;
  /** The file did not reach its end because another one hung or crashed. */
  wasCutShort: boolean;
}

export const hasEnded = (events: readonly AuditEvent[]): boolean =>
  events.filter(({ type }) => type === 'file-ended').length >=
  events.filter(({ type }) => type === 'file-started').length;

export function fileRunOf(events: readonly AuditEvent[], { errors, wasCutShort }: RunnerView): FileRun {
  const attempts = events.filter((event) => event.type === 'test-ended');
  const disturbances = events.filter((event) => event.type === 'disturbance');
  const running = new Map<string, number>();
  for (const event of events) {
    if (event.type !== 'test-started' && event.type !== 'test-ended') continue;
    running.set(event.key, (running.get(event.key) ?? 0) + (event.type === 'test-started' ? 1 : -1));
  }
  const open = new Set([...running].flatMap(([key, count]) => (count > 0 ? key : [])));
  const failed = new Set(
    [...attempts.filter(({ passed }) => !passed), ...disturbances].flatMap(({ key }) => key ?? []),
  );
  return {
    wasCutShort,
    attempts,
    passed: new Set(attempts.map(({ key }) => key).filter((key) => !failed.has(key) && !open.has(key))),
    failed,
    unfinished: wasCutShort ? new Set() : open,
    ends: hasEnded(events) ? events.filter((event) => event.type === 'file-ended') : [],
    errors: errors + disturbances.filter(({ key }) => key === null).length,
  };
}
