// Reads how a call ended from the runner's own results, since no implementation is wrapped.
import { inspect } from 'node:util';
import { isNativeError, isPromise } from 'node:util/types';
import type { Call } from '../recording/records.ts';

/** Inspecting is the only way to see a promise's state without handling its rejection. These options run no user code. */
const show = (value: unknown, depth = 0): string => inspect(value, { depth, customInspect: false, showProxy: true });

const STATE = /^\w*Promise[^{]*\{\s*<(pending|rejected)>\s*/;

/** A browser shows no state, and no braces. */
export function isUnfulfilled(value: unknown): boolean {
  const text = isPromise(value) ? show(value) : '{}';
  return STATE.test(text) || !text.includes('{');
}

/** The class and message of an error, without its stack. */
const headlineOf = (text: string): string => text.replace(/^\[/, '').split(/\n\s+at /)[0] ?? '';

/** Inspecting an error would format its stack, and so load the source maps of all its frames. */
const describeError = (error: Error): string =>
  `${error.constructor.name}: ${String(Object.getOwnPropertyDescriptor(error, 'message')?.value ?? '')}`;

/** Jest and Vitest 4 keep `{ type, value }`, and tinyspy keeps a pair. */
function failureIn(result: unknown): string | undefined {
  const [type, value] = Array.isArray(result) ? (result as unknown[]) : Object.values(result ?? {});
  if (type === 'throw' || type === 'error')
    return isNativeError(value) ? describeError(value) : headlineOf(show(value));
  const isRejected = isPromise(value) && STATE.exec(show(value))?.[1] === 'rejected';
  return isRejected ? headlineOf(show(value, 1).replace(STATE, '')) : undefined;
}

/** Lets `call` say later how it failed. Its result will be at `index` of `results`. */
export function followResult(call: Call, results: readonly unknown[], index: number): void {
  call.failure = () => failureIn(results[index]);
}
