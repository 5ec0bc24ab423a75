import type { RuleName } from '../config/catalog.ts';
import type { Category, Preset, Severity } from '../config/rule-meta.ts';
import type { LenientPatterns } from '../config/settings.ts';
import type { Position } from '../source/parsing/position.ts';
import type { LineAddress, LineRef } from '../source/source-line.ts';
import type { BaselineLocation } from './baseline/location.ts';
import type { Match } from './baseline/match.ts';
import type { Finding } from './finding.ts';
import type { Description } from './wording.ts';

/** Everything that the setup sends to the reporter about one test file. It must be serialisable as JSON. */
export interface FileRecord {
  testFile: string;
  /**
   * Every test ran to completion and passed, not counting findings. Common lines are judged only if all files are
   * complete.
   */
  complete: boolean;
  /** The last attempt of each test that has something to show. */
  tests: TestRecord[];
  /** Findings on shared lines. */
  findings: Finding[];
  common: CommonLine[];
  /** Absent when `unchecked-effect` is off. */
  commands?: CommandsRecord;
  /** Present under `STRICT_DOUBLES=explain`. */
  excused?: ExcusedLine[];
  /** Findings that leniency excused, by rule. */
  lenient: Record<string, number>;
  lenientPatterns: LenientPatterns;
  /** Only for `fix`: the unused shared answers that a test may need when it runs alone. */
  fallbacks?: Position[];
  /** Absent when there is no baseline. */
  baseline?: BaselineRecord;
  /** Judging stopped before the end of the file, because of an internal error or a stack overflow. */
  stopped?: true;
  /** The text of an internal error, after which nothing in the file was judged. */
  fault?: string;
  /** About the whole run, so other files may have the same ones. */
  notices?: string[];
}

export interface BaselineRecord extends BaselineLocation {
  /** Every finding was suppressed and collected for the CLI, whether or not it is in the baseline. */
  collected: boolean;
  /** The rules that were on. */
  rules: RuleName[];
  /** The full names of the tests that did not run, or failed for a reason other than a finding. */
  unjudged: string[];
  /** The suppressed findings. They appear nowhere else in the record. */
  matches: Match[];
}

export interface TestRecord {
  /** Vitest's task id, or the result of `jestTestId`. */
  id: string;
  findings: Finding[];
  /** For an ordinary failure: its possible causes. */
  hints: Hint[];
  /** For an ordinary failure: the values behind the failed assertions. */
  assertions: AssertionRecord[];
}

export interface Hint {
  message: string;
  position?: Position;
}

export interface AssertionRecord {
  /** The runner's message, used to find the error that this record explains. */
  message: string;
  category: Category;
  double?: string;
  /** For an error whose stack does not reach the assertion. */
  position?: Position;
  /** What went wrong, in one sentence. If present, `detail` replaces the runner's message. */
  headline?: string;
  /** The diff, or the values: lines of plain text. */
  detail?: string;
  /** Calls of the double, each with the line that made it. */
  calls?: Hint[];
}

/** What the run showed around a violation. `analysis/excuses.ts` says what follows from each. */
export type Circumstance =
  | 'another-rule'
  | 'another-test'
  | 'asserted-uncalled'
  | 'console'
  | 'deferred-calls'
  | 'disproved'
  | 'incomplete'
  | 'lenient'
  | 'logs'
  | 'outside-tests'
  | 'overridden'
  | 'passes-function'
  | 'probed'
  | 'test-failed'
  | 'untraced'
  | 'used-elsewhere'
  | 'verifies-another'
  | 'wiped';

export interface ExcusedLine extends Position {
  rule: string;
  double: string | null;
  /** The name of the excuse. */
  excuse: string;
  reason: string;
}

/** One place in the source that called a double. */
export interface SenderRecord {
  position: Position;
  /** A test examined one of its calls, or the run shows that a test may depend on one. */
  isChecked: boolean;
  /** The functions that answered its calls. If one of them has an effect, the calls count as checked. */
  answers: LineRef[];
  passesFunction: boolean;
}

/** A sender outside the test file. */
export interface ProjectSender extends SenderRecord {
  /** A test examined calls of its double whose places were not recorded. */
  hidesCalls?: boolean;
  /** Absent if it ran in no passing test. Only an unchecked sender has its `args`, as code, and its `double`. */
  ran?: { tests: string[]; testCount: number; circumstances: Circumstance[]; args?: string; double?: LineAddress };
}

export interface CommandsRecord {
  /** The level of `unchecked-effect`. */
  severity: Severity;
  senders: ProjectSender[];
}

/** A violation whose double has no name yet. Naming needs the parser, and most common lines turn out to be fine. */
export interface CommonViolation extends Omit<LineRef, 'position'>, Pick<Finding, 'rule' | 'callsThrough'> {
  preset: Preset;
  description: Description;
  circumstances: readonly Circumstance[];
  senders: { own: (SenderRecord | null)[]; others: SenderRecord[] };
}

/** What one test file saw of a line in another file of the project. */
export interface CommonLine extends Position {
  /** Identifies the line within its file, and is the same in every test file that ran it. */
  key: string;
  /** Absent when this file used or verified the line. */
  violation?: CommonViolation;
}

/** Jest's tests have no ids, so tests with the same titles are distinguished by the order in which they start. */
export const jestTestId = (titles: readonly string[], occurrence: number): string =>
  `${JSON.stringify(titles)}#${occurrence}`;
