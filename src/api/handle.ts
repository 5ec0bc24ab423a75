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
