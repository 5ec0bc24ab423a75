import { HANDLE_KEY, type SetupHandle } from './handle.ts';
import type { ApiRuntime } from './runtime/api-runtime.ts';

export const findHandle = (): SetupHandle | undefined =>
  (globalThis as Record<symbol, SetupHandle | undefined>)[HANDLE_KEY];

/** `apiName` is the function that needs the setup. */
export function requireHandle(apiName: string): SetupHandle {
  const handle = findHandle();
  if (handle) return handle;
  throw new Error(
    `strict-doubles: ${apiName}() needs the setup file. Put "strict-doubles/setup" first in the runner's "setupFiles".`,
  );
}

export const runtimeFor = (apiName: string): ApiRuntime => requireHandle(apiName).runtime();

/** With `STRICT_DOUBLES=off`, doubles are not watched until this is called, but `when` and `verify` need them to be. */
export function announceImport(): void {
  try {
    findHandle()?.imported();
  } catch {
    // STRICT_DOUBLES=off must work under an unsupported runner. A function that needs the setup throws when called.
  }
}
