// The rule interface, with its inputs and outputs.
import type { RuleMeta } from '../config/rule-meta.ts';
import type { Settings } from '../config/settings.ts';
import type { Description, Scope } from '../findings/finding.ts';
import type { Double, Evidence, Misuse, Period } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type { Exemption } from '../source/calls/exemptions.ts';
import type * as Syntax from '../source/index.ts';
import type { Position } from '../source/parsing/position.ts';
import type { SourceFile } from '../source/parsing/source-file.ts';
import type { SourceLine } from '../source/source-line.ts';
import type * as ValueFunctions from '../values/index.ts';

export interface Rule extends RuleMeta {
  readonly name: string;
  readonly needs?: readonly Evidence[];
  /** Its violations are the fault of the test that is running, wherever their line is written. */
  readonly blamesRunningTest?: true;
  /** Its violations may be why a test failed, so they are shown as hints under that failure. */
  readonly explainsFailures?: true;
  /**
   * Checks one period. It also yields lines without a violation, since one valid use in the file clears a shared line.
   */
  check(period: Period, context: RuleContext): Iterable<Observation>;
}

/** A rule that only the `audit` command applies, since it needs several runs of a file. */
export interface AuditRule extends RuleMeta {
  readonly name: string;
  readonly preset: 'audit';
}

/** A line of the project, from one of the functions in `support/lines.ts`. */
export interface Subject {
  readonly site: Site;
  /** The function called at the site. */
  readonly method: string;
  readonly double: Double | undefined;
  /** Where the line ran, which determines its owner. Absent for a line that belongs to the whole file. */
  readonly ran?: { readonly period: Period; readonly inBody: boolean };
  /** Distinguishes the doubles that one `mock('x')` line creates. */
  readonly member?: string;
  /** Reports something larger than the site, such as a whole module: once for each `key`, on `line`. */
  readonly group?: { readonly key: string; readonly line: SourceLine };
  readonly misuse?: Misuse;
}

/** One use of a line. It is valid unless it has a `violation`. */
export interface Observation extends Subject {
  readonly violation?: Violation;
}

export interface Violation {
  /** `code` evaluates to the double, where any expression does. `scope` is `own` if the finding is about one test. */
  describe(name: string, code: string | undefined, scope: Scope): Description;
  /** It is dropped if the source, which is read only for a violation, shows one of these. */
  readonly unless?: readonly Exemption[];
  /** For an exemption that is about callers: the site of each call, or `undefined` for one that a library made. */
  callers?(scope: Scope): readonly (Site | undefined)[];
  /** Reports the violation even if the same test also used the line validly, as in a loop. */
  readonly everyRun?: boolean;
  /** For a violation that depends on the file's other tests. Called after they have all run. */
  stillApplies?(): boolean;
}

export type Values = typeof ValueFunctions;

/** Looks up the source of sites. It parses files, which is slow. */
export interface SourceReader {
  readonly root: string;
  readonly testFile: string;
  isInTestFile(site: Site): boolean;
  locate(site: Site): Position | undefined;
  sourceOf(file: string): SourceFile | undefined;
  lineOf(subject: Subject): SourceLine | undefined;
  nameOf(double: Double): string;
}

/**
 * One per test file. `source`, `values` and `syntax` load lazily, so a recommended rule uses them only for a likely
 * violation.
 */
export interface RuleContext {
  readonly settings: Settings;
  readonly source: SourceReader;
  readonly values: Values;
  readonly syntax: typeof Syntax;
}
