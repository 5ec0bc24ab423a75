import type { Answer } from '../recording/records.ts';
import type { Watcher } from './watcher.ts';

/** `vi.when` and jest-when both set `called` on their record of an answer each time that it serves a call. */
export function followCalledFlag(watcher: Watcher, record: { called: boolean }, answer: Answer): void {
  let { called } = record;
  Object.defineProperty(record, 'called', {
    get: () => called,
    set: (value: boolean) => {
      called = value;
      watcher.faults.attempt(() => watcher.recorder.matched(answer));
    },
  });
}
