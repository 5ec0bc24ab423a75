// The JSON report, from which every other format is made. Keys may be added; none may change its meaning.
// Paths are relative to the runner's root, with forward slashes.
import type { Category, Severity } from '../../config/rule-meta.ts';
import type { Finding } from '../../findings/finding.ts';
import type { ExcusedLine } from '../../findings/record.ts';
import type { Position } from '../../source/parsing/position.ts';

export const REPORT_VERSION = 1;

export interface Report {
  version: typeof REPORT_VERSION;
  findings: ReportedFinding[];
  failures: Failure[];
  /** How many findings leniency excused, by rule. */
  lenient: Record<string, number>;
  /** Present when a baseline was in use. */
  baseline?: BaselineTotals;
  totals: Totals;
  /** Internal errors of strict-doubles. */
  faults: string[];
  /** Nothing was filtered out, skipped or cut short, and only findings caused failures. */
  complete: boolean;
  interrupted: boolean;
  /** Present in the report of one shard. */
  shard?: Shard;
  /** The state of common lines in a complete shard. Judging them needs all shards. */
  commonLines?: CommonLineState[];
  /** The state of the project's statements in a shard whose tests passed. Judging them needs all shards too. */
  statements?: Statements;
  /** Under `STRICT_DOUBLES=explain`: the lines that were not reported, and why. */
  excused?: ExcusedLine[];
  /** In a merged report, the shards that were not given. */
  missingShards?: Shard[];
  /** The projects whose tests ran outside Node. */
  unchecked?: UncheckedProject[];
  /** What else went unjudged, such as an unknown version of a mocking library. */
  notices?: string[];
}

export interface UncheckedProject {
  project: string | null;
  /** Such as "a browser". */
  host: string;
}

/** What findings and failures have in common. */
export interface Problem {
  category: Category;
  double: string | null;
  file: string | null;
  line: number | null;
  column: number | null;
  /** The text of the line, so that a report can be shown where the source is not. */
  source?: string;
  project?: string;
  testFile: string | null;
  test: string | null;
  message: string;
  detail?: string;
}

export interface ReportedFinding extends Problem, Pick<Finding, 'advice' | 'expression' | 'sentBy' | 'ranIn'> {
  /** Not a `RuleName`, since a later version may have written the report. */
  rule: string;
  severity: Severity;
  scope?: string;
  file: string;
  line: number;
  column: number;
  remedy?: string;
  /** Why the test may not reach the code that it was written for. */
  sign?: string;
  /** The path of the rule's page. */
  docs?: string;
}

export interface Failure extends Problem {
  calls: Note[];
  hints: Note[];
  stack: Frame[];
  /** The error's own fields, such as `code`, as text. */
  fields?: string;
  /** Its causes, and the members of an AggregateError, depth first. */
  nested?: NestedFailure[];
  /** What else the runner says of it. */
  notes?: Note[];
}

export type Frame = Position & { name?: string };

export interface NestedFailure {
  relation: 'cause' | 'member';
  message: string;
  fields?: string;
  /** The text of the line of the first frame in the project. */
  source?: string;
  stack: Frame[];
}

export interface Note extends Partial<Position> {
  message: string;
}

export interface BaselineTotals {
  /** How many findings the baseline excused, by rule. */
  findings: Record<string, number>;
  /** How many of its entries are no longer needed. */
  unneeded: number;
}

export interface StateCounts {
  failed: number;
  passed: number;
  skipped: number;
  todo: number;
  /** Tests whose worker stopped before they had ended, and files that an interrupted run did not finish. */
  unfinished?: number;
}

export interface SnapshotTotals {
  failed: number;
  passed: number;
  written: number;
  updated: number;
  obsolete: number;
  removed: number;
  /** Snapshot files without a test file. */
  obsoleteFiles?: number;
}

/** Counts of statements. */
export interface CommandTotals {
  ran: number;
  checked: number;
}

export interface Totals {
  files: StateCounts;
  tests: StateCounts;
  snapshots: SnapshotTotals;
  /** Errors of no test: unhandled ones, and those of a hook or a file. Like the next two, it is absent when 0. */
  errors?: number;
  /** Tests that passed on a retry. */
  flaky?: number;
  /** Tests that passed by failing, as they are marked to. */
  expectedFailures?: number;
  /** Present when `unchecked-effect` was judged, and the project's code sent any command. */
  commands?: CommandTotals;
  /** Files that ran tests without the setup file. */
  filesWithoutSetup: number;
  /** In milliseconds. */
  duration: number;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export interface CommonLineState {
  key: string;
  /** The line's finding, unless a test file used the line. */
  finding?: ReportedFinding;
  /** The rule that the line breaks, where leniency excuses it. With neither key, the line is fine. */
  lenient?: string;
  /** The baseline has the finding. */
  baselined?: boolean;
  /** For a statement that counts as a command. */
  command?: 'checked' | 'unchecked';
}

export interface Statements {
  states: CommonLineState[];
  /** The modules and calls that cannot be judged, because a skipped test might check them. */
  doubts: string[];
}
