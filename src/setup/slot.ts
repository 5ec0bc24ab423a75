import type { Workshop } from '../doubles/workshop.ts';
import type { Session } from './session.ts';

/** Where the setup leaves its session for the API. Any copy of the package, in any module registry, finds it there. */
export const SLOT = Symbol.for('strict-doubles');

export interface Slot {
  /** Tells one run of a test file from the next, where they share a global. */
  readonly file: unknown;
  /** `STRICT_DOUBLES=off`: nothing is hooked unless `session` is called. */
  readonly off: boolean;
  session(): Session;
  /** The package was imported, so the file may use `when` and `verify` on any double from here on. */
  imported(): void;
  /** What stands behind `mock`, `when`, `verify` and the matchers. It is loaded on first use. */
  workshop(): Workshop;
}
