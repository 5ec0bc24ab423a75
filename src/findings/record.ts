import type { RuleName } from '../config/catalog.ts';
import type { Category } from '../config/rule-meta.ts';
import type { LenientPatterns } from '../config/settings.ts';
import type { Position } from '../source/position.ts';
import type { Trait } from '../source/traits.ts';
import type { BaselineLocation } from './baseline/location.ts';
import type { Match } from './baseline/match.ts';
import type { Finding } from './finding.ts';

/** All that the setup tells the reporter about one test file. It is JSON throughout. */
export interface FileRecord {
  testFile: string;
  /** Every test ran to its end and passed by itself. A common line is judged only if every file says so. */
  complete: boolean;
  /** The last attempt of each test that has something to show. */
  tests: TestRecord[];
  /** Findings on shared lines. */
  findings: Finding[];
  common: CommonLine[];
  /** Findings that leniency excused, by rule. */
  lenient: Record<string, number>;
  lenientPatterns: LenientPatterns;
  /** Absent when there is no baseline. */
  baseline?: BaselineRecord;
  /** Judging stopped before the end of the file, through a fault or a stack overflow. */
  stopped?: true;
  /** The text of a fault of our own, after which nothing in the file was judged. */
  fault?: string;
}

export interface BaselineRecord extends BaselineLocation {
  /** Every finding was held back for the command, whether the baseline has it or not. */
  collected: boolean;
  /** The rules that were on. */
  rules: RuleName[];
  /** The full names of the tests that failed by themselves or did not run. */
  unjudged: string[];
  /** The findings that were held back. They are nowhere else in the record. */
  matches: Match[];
}

export interface TestRecord {
  /** Vitest's task id, or what `jestTestId` gives. */
  id: string;
  findings: Finding[];
  /** For a test that failed by itself: what may explain the failure. */
  hints: Hint[];
  /** For a test that failed by itself: the values behind its failed assertions. */
  assertions: AssertionRecord[];
}

export interface Hint {
  message: string;
  position?: Position;
}

export interface AssertionRecord {
  /** The runner's message, which finds the error that this record explains. */
  message: string;
  category: Category;
  double?: string;
  /** For an error whose stack does not reach the assertion. */
  position?: Position;
  /** What went wrong, in one sentence. With it, `detail` stands in for the runner's message. */
  headline?: string;
  /** The diff, or the values: lines of plain text. */
  detail?: string;
  /** Calls of the double, each with the line that made it. */
  calls?: Hint[];
}

/** What one test file saw of a line in another file of the project. */
export interface CommonLine {
  file: string;
  /** Tells the line from the others of its file, and is the same in every test file that ran it. */
  key: string;
  /**
   * Absent when this file used or verified the line. The finding has `UNNAMED` in place of the double's name: naming
   * takes a parser, and most common lines turn out to be fine, so it waits for the end of the run.
   */
  unnamed?: {
    finding: Finding;
    /** The method called at the line, such as `mockReturnValue` or `fn`. */
    method: string;
    /** The finding is dropped if its line has one of these. */
    unless: readonly Trait[];
  };
}

export const UNNAMED = '\u0000';

/** Jest gives a test no id, so tests with the same titles are told apart by the order in which they start. */
export const jestTestId = (titles: readonly string[], occurrence: number): string =>
  `${JSON.stringify(titles)}#${occurrence}`;
