// The results of a run, in a form that is the same for every runner.
import type { FileRecord, Hint } from '../findings/record.ts';
import type { Position } from '../source/parsing/position.ts';
import type { Shard, SnapshotTotals } from './report/report.ts';

export interface StackFrame extends Position {
  /** The function, where the stack names one. */
  name?: string;
}

/** The cause of an error, or a member of an AggregateError. */
export interface NestedError {
  relation: 'cause' | 'member';
  text: string;
  fields?: string;
  frames: StackFrame[];
}

export interface ThrownError {
  /** `Name: message`, like the first line of a stack trace. */
  text: string;
  /** The runner's own diff or code frame. */
  detail?: string;
  /** Its own fields, such as `code`, as text. */
  fields?: string;
  frames: StackFrame[];
  /** Depth first. */
  nested?: NestedError[];
  /** What else the runner says of it, such as the test that was running. */
  notes?: Hint[];
  /** An assertion threw it. */
  assertion: boolean;
}

export interface TestOutcome {
  /** The id of its `TestRecord`. */
  id: string;
  /** Titles joined by " > ". */
  name: string;
  state: 'passed' | 'failed' | 'skipped' | 'todo' | 'unfinished';
  errors: ThrownError[];
  /** How often it ran again, and the errors of the earlier attempts that `errors` does not have. */
  retries?: { count: number; errors: ThrownError[] };
  /** In milliseconds, if the runner calls it slow. */
  slowDuration?: number;
  expectedToFail?: boolean;
  skipReason?: string;
}

export interface FileOutcome {
  testFile: string;
  project?: string;
  state: 'passed' | 'failed' | 'skipped';
  /** In milliseconds. */
  duration: number;
  /** In bytes, with `--logHeapUsage`. */
  heap?: number;
  tests: TestOutcome[];
  /** Errors of no single test: the file did not load, or a hook of a block failed. */
  errors: { block: string | null; error: ThrownError }[];
  record: FileRecord | undefined;
  /** Its tests are checked and not run, as type tests are, so it has no record. */
  static?: boolean;
  /** Its worker stopped before the file had ended. */
  abandoned?: boolean;
  /** Where its tests ran, if they cannot be checked there. It then has no record. */
  host?: string;
}

export interface RunOutcome {
  files: FileOutcome[];
  unhandled: { testFile: string | null; error: ThrownError }[];
  /** Why the runner fails the run whatever its tests did, such as obsolete snapshots under Jest. */
  failedChecks?: string[];
  snapshots: SnapshotTotals;
  /** In milliseconds. */
  duration: number;
  /** Tests were left out, other than by sharding. */
  filtered: boolean;
  interrupted: boolean;
  /** How many files were to run and have no outcome, as after Jest's `--bail`. */
  unfinishedFiles?: number;
  shard: Shard | undefined;
}
