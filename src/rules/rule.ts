import type { Settings } from '../config/settings.ts';
import type { Category } from '../findings/catalog.ts';
import type { Trait, Wording } from '../findings/finding.ts';
import type { Double } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import type { Site } from '../ledger/site.ts';
import type { SourceLine } from '../source/source-line.ts';

/** Printing and comparing values. The code behind it loads on first use, so a rule calls it only for a problem. */
export interface Values {
  formatValue(value: unknown): string;
  formatArguments(args: readonly unknown[]): string;
  argumentsAsCode(args: readonly unknown[]): string;
  diffArguments(expected: readonly unknown[], actual: readonly unknown[]): string;
  /** The index of the candidate that differs least from `args`. */
  closest(args: readonly unknown[], candidates: readonly (readonly unknown[])[]): number;
}

/** Reading the source, which is slow. The core rules leave that to the judge. */
export interface SourceReader {
  readonly testFile: string;
  lineOf(subject: Subject): SourceLine | undefined;
  nameOf(double: Double): string;
  isInTestFile(site: Site): boolean;
  /** What an unused answer shows by itself, or with an exception that `period` swallowed. */
  signAt(subject: Subject, period: Period, isInBody: boolean): string | undefined;
}

/** One object for each test file. */
export interface RuleContext {
  readonly source: SourceReader;
  readonly settings: Settings;
  readonly values: Values;
}

/** A line that a rule has something to say about. */
export interface Subject {
  readonly site: Site;
  /** The function called at the site. */
  readonly method: string;
  readonly double: Double | undefined;
  /** Tells apart the doubles that one `mock('x')` line makes. */
  readonly member?: string;
  /** What the problem is with, where that is more than the site, such as a whole module. It is reported once. */
  readonly topic?: string;
  /** The line to report, where that is not the site's. */
  readonly line?: SourceLine;
}

export interface Problem {
  /**
   * Where the line ran, which decides who answers for it:
   * - `body`: in this test's body, so it may be the test's own line.
   * - `hook`: in a hook of this test.
   * - `elsewhere`: outside this test.
   * - `here`: no matter where, this test is at fault, and no other can make up for it.
   */
  readonly ran: 'body' | 'hook' | 'elsewhere' | 'here';
  /** It stands even if the same line did its job at another time in the same test. */
  readonly exact?: boolean;
  /** Another period whose leniency covers it. */
  readonly alsoIn?: Period;
  /** It falls away if the source, which is read only now, has one of these traits. */
  readonly unless?: readonly Trait[];
  /** It was thrown as it happened, so it is this test's wherever its line is. `fatal`: that is what failed the test. */
  readonly thrown?: 'swallowed' | 'fatal' | undefined;
  /** For a rule whose findings are not all of one category. */
  readonly category?: Category;
  /** For a problem that depends on the file's other tests: asked when they have all run. */
  stands?(): boolean;
  word(name: string): Wording;
}

/** With no problem, it says that the line did its job: for a shared line, once in the file is enough. */
export interface Observation extends Subject {
  readonly problem?: Problem;
}

/** A pure function from one period of the ledger to what it shows about lines. */
export type Rule = (period: Period, context: RuleContext) => Iterable<Observation>;
