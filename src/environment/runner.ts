// The one interface between a runner and everything else.
import type { Channel } from '../findings/channel.ts';
import type { Position } from '../findings/finding.ts';
import type { FileRecord } from '../findings/record.ts';
import type { Block, Period, Test } from '../ledger/period.ts';
import type { CallSite } from '../ledger/site.ts';
import type { Timeline } from '../ledger/timeline.ts';
import type { AssertionCounter, Expect } from './expect.ts';
import type { Watcher } from './watcher.ts';

/** The global object that the tests see. */
export type TestGlobal = typeof globalThis & Record<PropertyKey, unknown>;

export interface Outcome {
  /** The test ran to its end and passed by itself. */
  passed: boolean;
  errors: readonly { message: string; stack: string }[];
  /** Which repeat of the test this is. A retry stands in for the attempt before it, and a repeat does not. */
  repeat?: number;
}

/** What a runner reports to. The errors that it gets back fail the test, or the file. */
export interface Lifecycle {
  readonly timeline: Timeline;
  endTest(period: Period, outcome: Outcome): Error[];
  endFile(): Error[];
}

/** A runner, for the length of one test file. */
export interface Runner {
  readonly global: TestGlobal;
  readonly testFile: string;
  /** The root of the project that the file belongs to. */
  readonly root: string;
  /** The runner keeps the record with its own results, where a reporter may read it later. */
  readonly keepsRecords: boolean;
  /** Hooks the making and calling of doubles, and the matchers. Called once for each global. */
  watch(watcher: Watcher): void;
  /** Hooks the start and end of the tests and of the file. */
  follow(lifecycle: Lifecycle): void;
  /** The block that is being collected or run. */
  currentBlock(): Block;
  /** Every test of the file, skipped ones too, but no `todo`. */
  tests(): Test[];
  originalPosition(site: CallSite): Position | undefined;
  /** The runner's `expect`. It is there once the test file is being loaded. */
  expect(): Expect;
  /** Each place where the runner counts the assertions of `test`. */
  assertionCounters(test: Test | undefined): AssertionCounter[];
  deliver(record: FileRecord, channel: Channel | undefined): void;
}

/** We cannot hook into this runner. The message says what to change. */
export class UnsupportedError extends Error {
  override name = 'StrictDoublesSetupError';

  constructor(problem: string, remedy: string) {
    super(`strict-doubles cannot watch this run: ${problem}. ${remedy}, or set STRICT_DOUBLES=off to run without it.`);
  }
}

export function requireVersion(runner: string, version: string, majors: readonly number[]): void {
  if (majors.includes(Number.parseInt(version, 10))) return;
  throw new UnsupportedError(
    `it supports ${runner} ${majors.join(', ')}, and this is ${runner} ${version}`,
    `Use one of those, or a release of strict-doubles that lists your version`,
  );
}

/** Stops unless `owner` has each of the internals named. */
export function requireInternals(runner: string, owner: unknown, names: readonly (string | symbol)[]): void {
  const missing = names.find((name) => !owner || !(name in (owner as object)));
  if (missing === undefined) return;
  throw new UnsupportedError(
    `${runner} has no internal "${String(missing)}"`,
    `Update strict-doubles or go back to the ${runner} release that worked`,
  );
}
