// What a rule is, what it is given, and what it gives back.
import type { RuleMeta } from '../config/rule-meta.ts';
import type { Settings } from '../config/settings.ts';
import type { Description } from '../findings/finding.ts';
import type { Double, Evidence, Misuse, Period } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type * as Syntax from '../source/index.ts';
import type { Position } from '../source/position.ts';
import type { SourceFile } from '../source/source-file.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Trait } from '../source/traits.ts';
import type * as ValueFunctions from '../values/index.ts';

export interface Rule extends RuleMeta {
  readonly name: string;
  readonly needs?: readonly Evidence[];
  /** Its violations are the fault of the test that is running, wherever their line is written. */
  readonly blamesRunningTest?: true;
  /** Its violations may be why a test failed, so they are shown as hints under that failure. */
  readonly explainsFailures?: true;
  /** Looks at one period. It reports lines that did their job too: for a shared line, once in the file is enough. */
  check(period: Period, context: RuleContext): Iterable<Observation>;
}

/** A line of the project, from one of the functions in `support/lines.ts`. */
export interface Subject {
  readonly site: Site;
  /** The function called at the site. */
  readonly method: string;
  readonly double: Double | undefined;
  /** Where the line ran, which decides whose it is. Absent for a line that belongs to the whole file. */
  readonly ran?: { readonly period: Period; readonly inBody: boolean };
  /** Tells apart the doubles that one `mock('x')` line makes. */
  readonly member?: string;
  /** Reports something larger than the site, such as a whole module: once for each `key`, on `line`. */
  readonly group?: { readonly key: string; readonly line: SourceLine };
  readonly misuse?: Misuse;
}

/** A line that did its job, or with a `violation` one that did not. */
export interface Observation extends Subject {
  readonly violation?: Violation;
}

export interface Violation {
  describe(name: string): Description;
  /** It is dropped if the line's source, which is read only for a violation, has one of these traits. */
  readonly unless?: readonly Trait[];
  /** It counts even if the line did its job at another time in the same test, as in a loop. */
  readonly everyRun?: boolean;
  /** For a violation that depends on the file's other tests: asked when they have all run. */
  stillApplies?(): boolean;
}

export type Values = typeof ValueFunctions;

/** From sites to the source. It parses files, which is slow. */
export interface SourceReader {
  readonly root: string;
  readonly testFile: string;
  isInTestFile(site: Site): boolean;
  locate(site: Site): Position | undefined;
  sourceOf(file: string): SourceFile | undefined;
  lineOf(subject: Subject): SourceLine | undefined;
  nameOf(double: Double): string;
}

/** One object for each test file. A recommended rule uses the last three only for a likely violation, since they load on first use. */
export interface RuleContext {
  readonly settings: Settings;
  readonly source: SourceReader;
  readonly values: Values;
  readonly syntax: typeof Syntax;
}
