import type { Options } from '../config/settings.ts';
import type { ApiRuntime } from './runtime/api-runtime.ts';

/** The global under which the setup leaves its handle. Any copy of the package, in any module registry, finds it there. */
export const HANDLE_KEY = Symbol.for('strict-doubles');

/** What the API may ask of the setup, for one test file. */
export interface SetupHandle {
  /** Tells one run of a test file from the next, where they share a global. */
  readonly file: unknown;
  /** `STRICT_DOUBLES=off`: nothing is hooked until the API needs it. */
  readonly off: boolean;
  /** Returns what is wrong with `options`, if anything is. */
  configure(options: Options): string | undefined;
  lenient(target?: object): void;
  /** The package was imported, so the file may use `when` and `verify` on any double from here on. */
  imported(): void;
  /** The code behind `mock`, `when`, `verify` and the matchers. It is loaded on first use. */
  runtime(): ApiRuntime;
}
