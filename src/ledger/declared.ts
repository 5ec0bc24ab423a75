// What only `when`, `verify`, `dummy` and `fake` write in the ledger.
import type { AssertionRecord } from '../findings/record.ts';
import type { Answer, Double } from './entries.ts';
import type { Site } from './site.ts';

/** A `when(f)` or a `verify(f)`, with whatever followed it. */
export interface Chain {
  readonly method: 'when' | 'verify';
  readonly site: Site | undefined;
  readonly inBody: boolean;
  /** The step that has yet to come. */
  lacks: 'arguments' | 'answer' | 'await' | undefined;
}

interface Occurrence {
  readonly double: Double;
  /** The line that it is charged to, and the function called there. */
  readonly site: Site;
  readonly method: string;
  /** It happened after the test's body ended. */
  readonly late: boolean;
  /** The message of the error that was thrown for it, if one was. */
  thrown?: string;
  /** That error failed the test. */
  fatal?: boolean;
}

export interface Mismatch extends Occurrence {
  readonly kind: 'mismatch';
  /** The answers of the stubbing that came closest. */
  readonly closest: readonly Answer[];
  readonly diff: string;
}

export interface DummyUse extends Occurrence {
  readonly kind: 'dummy';
  /** What was done to the dummy, as it would be written after its name: `.info`, `(1, 2)`. */
  readonly use: string;
}

/** A use of a double that is wrong on the spot. It is booked too, so that swallowing the error does not help. */
export type Misuse = Mismatch | DummyUse;

/** An error about which we know more than its message, should it fail the test. */
export interface ExplainedError {
  readonly message: string;
  explain(): Omit<AssertionRecord, 'message'>;
}
