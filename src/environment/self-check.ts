// An internal of a runner can keep its name and change its meaning. Our hooks would then record the wrong thing, and the
// rules would blame the tests. So each worker tries the hooks on a scratch double.
import type { Usage } from '../recording/records.ts';
import { Block } from '../recording/test-tree.ts';
import { Timeline } from '../recording/timeline.ts';
import type { Method, NativeMock } from './native-mock.ts';
import { changedInternals } from './requirements.ts';
import type { RunnerTitle } from './versions.ts';
import type { Watcher } from './watcher.ts';

export interface SelfCheck {
  readonly runner: RunnerTitle;
  /** From the runner's `fn`, with the hooks in place. */
  readonly mock: unknown;
  /** Runs `calls`, which takes numbers from the runner's `invocationCallOrder`. If absent, the double is not called. */
  aroundCalls?(calls: () => void): void;
}

/** Each call must be recorded once, with its argument and the answer that it really got, and must not count as a read. */
function callsAreSeen(mock: NativeMock, usage: Usage): boolean {
  const returned = [mock(0), mock(1)];
  const isRecorded = (value: unknown, index: number): boolean =>
    usage.calls[index]?.args[0] === index && usage.calls[index].answer?.value === value;
  return usage.calls.length === 2 && returned.every(isRecorded) && usage.reads === 0;
}

function firstUnseen({ recorder }: Watcher, check: SelfCheck): string | undefined {
  const mock = check.mock as NativeMock;
  const double = recorder.doubleOf(mock);
  if (!double) return 'that a double is made';
  const usage = recorder.usageOf(double);
  (mock.mockReturnValue as Method)('lasting');
  (mock.mockReturnValueOnce as Method)('once');
  if (usage.given.length !== 2 || usage.reads !== 0) return "a double's answers";
  let seesCalls = true;
  check.aroundCalls?.(() => (seesCalls = callsAreSeen(mock, usage)));
  if (!seesCalls) return "a double's calls";
  const readsBefore = usage.reads;
  const isRead = (mock.mock as { calls?: unknown }).calls && usage.reads > readsBefore;
  (mock.mockReset as Method)();
  return isRead ? undefined : 'that a test reads mock.calls';
}

/** Throws unless making, answering, calling and reading a double are recorded. The file's own record gets none of it. */
export function checkHooks(watcher: Watcher, check: SelfCheck): void {
  const { recorder } = watcher;
  const { timeline, onCall } = recorder;
  const block = new Block();
  Object.assign(recorder, { timeline: new Timeline(() => block), onCall: undefined });
  try {
    const unseen = firstUnseen(watcher, check);
    if (unseen) throw changedInternals(check.runner, `the internals of ${check.runner} no longer show ${unseen}`);
  } finally {
    Object.assign(recorder, { timeline, onCall });
  }
}
