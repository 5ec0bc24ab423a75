// The one interface between a runner and everything else.
import type { Channel } from '../findings/channel.ts';
import type { FileRecord } from '../findings/record.ts';
import type { Period } from '../recording/records.ts';
import type { CallSite } from '../recording/site.ts';
import type { Block, Test } from '../recording/test-tree.ts';
import type { Timeline } from '../recording/timeline.ts';
import type { Position } from '../source/parsing/position.ts';
import type { AssertionCounter, Expect } from './expect.ts';
import type { Runtime } from './jest/internals.ts';
import type { TestGlobal } from './native-mock.ts';
import type { Watcher } from './watcher.ts';

export interface AttemptResult {
  /** The test ran to completion and passed, not counting findings. */
  passed: boolean;
  errors: readonly { message: string; stack: string }[];
  /** Which repeat of the test this is. A retry replaces the previous attempt, and a repeat does not. */
  repeat?: number;
}

/** Receives a runner's events. The errors that it returns fail the test or the file. */
export interface Lifecycle {
  readonly timeline: Timeline;
  /** Whether `endTest`, which must follow, may read source. A runner that has to fetch source asks this first. */
  needsSource?(period: Period, outcome: AttemptResult): boolean;
  endTest(period: Period, outcome: AttemptResult): Error[];
  endFile(): Error[];
}

/** A runner, for the duration of one test file. */
export interface Runner {
  readonly global: TestGlobal;
  /** Its name and version, for a bug report. */
  readonly version: string;
  readonly testFile: string;
  /** The root of the project that the file belongs to. */
  readonly root: string;
  /** The runner keeps the record with its own results, where a reporter may read it later. */
  readonly keepsRecords: boolean;
  /** For `audit`, which replaces the test file's text through it. */
  readonly jestRuntime?: Runtime;
  /** Hooks the creation and calls of doubles, and the matchers. Called once per global. */
  watch(watcher: Watcher): void;
  /**
   * Throws if the hooks miss calls. Present if `watch` could not check that without a trace that tests can see. Call it when
   * a finding is about to fail a test or the file, and at the end of the file.
   */
  checkCalls?(moment: 'failing' | 'end'): void;
  /** Hooks the start and end of the tests and of the file. */
  follow(lifecycle: Lifecycle): void;
  /** The block that is being collected or run. */
  currentBlock(): Block;
  /** Every test of the file, skipped ones too, but no `todo`. */
  tests(): Test[];
  /** Present if one running file holds many source files. Sites are then mapped with this as they are made. */
  unbundle?(position: Position): Position | undefined;
  originalPosition(site: CallSite): Position | undefined;
  /** Present if the runner has a name for a file's source map that changes whenever the map does. */
  sourceMapId?(file: string): string | undefined;
  /** The instrumented code that runs for `file`, if that has left its source map wrong. */
  instrumentedCode?(file: string): string | undefined;
  /** The runner's `expect`, available once the test file starts loading. */
  expect(): Expect;
  /** Each place where the runner counts the assertions of `test`. */
  assertionCounters(test: Test | undefined): AssertionCounter[];
  deliver(record: FileRecord, channel: Channel | undefined): void;
}

export interface FoundRunner {
  readonly global: TestGlobal;
  /** Distinguishes test file runs that share a global. */
  readonly file: unknown;
  /** Throws if the runner is unsupported, so it is not called while strict-doubles is off. */
  open(): Runner;
}
