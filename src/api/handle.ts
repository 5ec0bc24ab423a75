// How the functions that tests import reach the setup.
import type { Options } from '../config/settings.ts';
import type { ApiRuntime } from './runtime/api-runtime.ts';

/** The global key of the setup's handle, where any copy of the package, in any module registry, can find it. */
export const HANDLE_KEY = Symbol.for('strict-doubles');

/** The setup's interface to the API, for one test file. */
export interface SetupHandle {
  /** Distinguishes test file runs that share a global. */
  readonly file: unknown;
  /** `STRICT_DOUBLES=off`: nothing is hooked until the API needs it. */
  readonly off: boolean;
  /** Returns what is wrong with `options`, if anything is. */
  configure(options: Options): string | undefined;
  lenient(target?: object): void;
  /** Signals that the package was imported, so the file may now use `when` and `verify` on any double. */
  imported(): void;
  /** The code behind `mock`, `when`, `verify` and the matchers. It is loaded on first use. */
  runtime(): ApiRuntime;
}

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

/** Throws unless `condition` is true, saying that `apiName` takes `wanted` and was given `value`. */
export function requireThat(condition: boolean, apiName: string, wanted: string, value: unknown): asserts condition {
  if (condition) return;
  const error = new TypeError(
    `strict-doubles: ${apiName}() takes ${wanted}, and was given ${runtimeFor(apiName).matching.format(value)}.`,
  );
  Error.captureStackTrace(error, requireThat);
  throw error;
}
