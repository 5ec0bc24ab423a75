import type { RuleName } from '../config/catalog.ts';
import type { Category } from '../config/rule-meta.ts';
import type { LenientPatterns } from '../config/settings.ts';
import type { Exemption } from '../source/calls/exemptions.ts';
import type { Position } from '../source/parsing/position.ts';
import type { BaselineLocation } from './baseline/location.ts';
import type { Match } from './baseline/match.ts';
import type { Description, Finding } from './finding.ts';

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

/** What one test file saw of a line in another file of the project. */
export interface CommonLine {
  file: string;
  /** Identifies the line within its file, and is the same in every test file that ran it. */
  key: string;
  /**
   * Absent when this file used or verified the line. The finding has `UNNAMED` in place of the double's name: naming
   * needs the parser, and most common lines turn out to be fine, so it is deferred to the end of the run.
   */
  unnamed?: {
    finding: Finding;
    /** Its words if an expression turns out to name the double, with `UNNAMED_CODE` in place of that. */
    withCode: Description | undefined;
    /** The method called at the line, such as `mockReturnValue` or `fn`. */
    method: string;
    unless: readonly Exemption[];
    callers: (Position | null)[];
  };
}

export const UNNAMED = '\u0000';
export const UNNAMED_CODE = '\u0001';

/** Jest's tests have no ids, so tests with the same titles are distinguished by the order in which they start. */
export const jestTestId = (titles: readonly string[], occurrence: number): string =>
  `${JSON.stringify(titles)}#${occurrence}`;
