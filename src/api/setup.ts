import { HANDLE_KEY, type SetupHandle } from './handle.ts';
import type { ApiRuntime } from './runtime/api-runtime.ts';

export const findHandle = (): SetupHandle | undefined =>
  (globalThis as Record<symbol, SetupHandle | undefined>)[HANDLE_KEY];

/** `user` names the function that needs the setup. */
export function requireHandle(user: string): SetupHandle {
  const handle = findHandle();
  if (handle) return handle;
  throw new Error(
    `strict-doubles: ${user}() needs the setup file. Put "strict-doubles/setup" first in the runner's "setupFiles".`,
  );
}

export const runtimeFor = (user: string): ApiRuntime => requireHandle(user).runtime();

/** With `STRICT_DOUBLES=off` nothing is watched until now, and `when` and `verify` need the doubles to be. */
export function announceImport(): void {
  try {
    findHandle()?.imported();
  } catch {
    // Switching off must get past a runner that we cannot watch. A function that needs it will say so.
  }
}
