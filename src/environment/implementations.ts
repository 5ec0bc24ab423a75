// Reads and replaces a native double's implementation, without recording that as the test's action.
import type { Double } from '../recording/records.ts';
import type { Method, NativeMock } from './native-mock.ts';
import type { Watcher } from './watcher.ts';

/** The lasting implementation of `mock`, or `hidden` if Vitest returns a once-answer instead. */
export function lastingImplementation(
  watcher: Watcher,
  mock: NativeMock,
  double: Double,
): Method | 'hidden' | undefined {
  const next = watcher.withAnswer(null, mock.getMockImplementation as () => Method | undefined);
  return next && double.queue.some((answer) => answer.implementation === next) ? 'hidden' : next;
}

export function installImplementation(watcher: Watcher, mock: NativeMock, implementation: Method | undefined): void {
  watcher.isInstalling = true;
  try {
    (mock.mockImplementation as Method)(implementation);
  } finally {
    watcher.isInstalling = false;
  }
}

/**
 * The function that answers a call when `installed` is the implementation of `mock`. An automock's default does not
 * count.
 */
export function answerBehind(
  watcher: Watcher,
  mock: NativeMock,
  double: Double,
  installed: Method | undefined,
): Method | undefined {
  if (installed && !(double.origin === 'automock' && watcher.isInternal(installed))) return installed;
  // An instance of an automocked class falls back on the answer that its prototype has.
  const inherited = double.lasting?.holder === mock ? undefined : double.lasting?.implementation;
  const answer = double.origin.startsWith('auto') && inherited ? inherited : double.original?.();
  return typeof answer === 'function' && answer !== mock ? (answer as Method) : undefined;
}

export interface NativeCalls {
  calls: readonly (readonly unknown[])[];
  /** The position of each call among the calls of all doubles. */
  invocationCallOrder: readonly number[];
}

export function nativeCalls(watcher: Watcher, mock: NativeMock, double: Double): NativeCalls {
  const outer = watcher.matching;
  watcher.matching = double;
  try {
    const { calls, invocationCallOrder } = mock.mock as NativeCalls;
    return { calls, invocationCallOrder };
  } finally {
    watcher.matching = outer;
  }
}
