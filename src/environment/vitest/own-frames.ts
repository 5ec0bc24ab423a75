// Vitest hides its own frames from a stack, and would show ours: a matcher's wrapper on top, and the test's below.
import type { AnyFunction } from '../../recording/site.ts';
import type { TestGlobal } from '../native-mock.ts';
import type { Chai } from './internals.ts';

/** `wrapper` is our wrapper of the matcher that failed, and must be on the stack. */
export type HideOwnFrames = (error: object, wrapper: AnyFunction) => void;

const isOurs = (line: string): boolean => /^\s+at |@/.test(line) && line.includes(__filename);

export function dropOwnFrames(error: { stack?: unknown }): void {
  if (typeof error.stack !== 'string') return;
  const lines = error.stack.split('\n').filter((line) => !isOurs(line));
  Reflect.set(error, 'stack', lines.join('\n'));
}

/**
 * Reading a stack loads the source maps of all its frames, which can take longer than a polling helper waits. So the
 * matcher's own error gets a new stack, unread. An error from deeper down keeps the frames that say where it was thrown.
 */
export function ownFrameHider(global: TestGlobal, { AssertionError }: Chai): HideOwnFrames {
  const { captureStackTrace } = global.Error as Partial<ErrorConstructor>;
  const seen = new WeakSet<object>();
  return (error, wrapper) => {
    if (captureStackTrace && error instanceof AssertionError && !seen.has(error)) captureStackTrace(error, wrapper);
    else dropOwnFrames(error);
    seen.add(error);
  };
}
