// The results of a run, in a form that is the same for every runner.
import type { FileRecord } from '../findings/record.ts';
import type { Position } from '../source/position.ts';
import type { Shard, SnapshotTotals } from './report/report.ts';

export interface StackFrame extends Position {
  /** The function, where the stack names one. */
  name?: string;
}

export interface ThrownError {
  /** As a stack begins: the error's name, then its message. */
  text: string;
  /** The runner's own diff or code frame, and the error's causes. */
  detail?: string;
  frames: StackFrame[];
  /** An assertion threw it. */
  assertion: boolean;
}

export interface TestOutcome {
  /** The id of its `TestRecord`. */
  id: string;
  /** Titles joined by " > ". */
  name: string;
  state: 'passed' | 'failed' | 'skipped' | 'todo';
  errors: ThrownError[];
}

export interface FileOutcome {
  testFile: string;
  project?: string;
  state: 'passed' | 'failed' | 'skipped';
  /** In milliseconds. */
  duration: number;
  tests: TestOutcome[];
  /** Errors of no single test: the file did not load, or a hook of a block failed. */
  errors: { block: string | null; error: ThrownError }[];
  record: FileRecord | undefined;
  /** Its tests are checked and not run, as type tests are, so it has no record. */
  static?: boolean;
}

export interface RunOutcome {
  files: FileOutcome[];
  unhandled: { testFile: string | null; error: ThrownError }[];
  snapshots: SnapshotTotals;
  /** In milliseconds. */
  duration: number;
  /** Tests were left out, other than by sharding. */
  filtered: boolean;
  interrupted: boolean;
  shard: Shard | undefined;
}
