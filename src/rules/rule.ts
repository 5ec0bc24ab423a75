// The rule interface, with its inputs and outputs. A rule says what it saw, and `analysis` decides what is excused.
import type { RuleMeta } from '../config/rule-meta.ts';
import type { Settings } from '../config/settings.ts';
import type { Phrase, Scope } from '../findings/finding.ts';
import type { Circumstance } from '../findings/record.ts';
import type { Description, Messages, PhraseOf } from '../findings/wording.ts';
import type { Double, Evidence, Misuse, Sender, Period as WholePeriod } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type * as Syntax from '../source/index.ts';
import type { Position } from '../source/parsing/position.ts';
import type { SourceFile } from '../source/parsing/source-file.ts';
import type { SourceLine } from '../source/source-line.ts';
import type * as ValueFunctions from '../values/index.ts';
import type { Period } from './evidence.ts';

export interface RuleInfo extends RuleMeta {
  readonly name: string;
  readonly messages: Messages;
}

export interface Rule extends RuleInfo {
  readonly needs: readonly Evidence[];
  /** Its violations are the fault of the test that is running, wherever their line is written. */
  readonly blamesRunningTest?: true;
  /** Its violations may be why a test failed, so they are shown as hints under that failure. */
  readonly explainsFailures?: true;
  /**
   * Checks one period. It also yields lines without a violation, since one valid use in the file clears a shared line.
   * A rule about the whole run has none.
   */
  readonly check?: (period: WholePeriod, context: RuleContext, isOpen: IsOpen) => Iterable<Observation>;
}

/**
 * False for a shared line that an earlier test has cleared. A hook runs the same lines for every test, so a rule that
 * does not blame the running test saves most of its work by passing over those.
 */
export type IsOpen = (line: Subject | undefined) => boolean;

interface Definition<E extends Evidence, M extends Messages> extends Omit<Rule, 'check'> {
  readonly needs: readonly E[];
  readonly messages: M;
  readonly check?: (
    period: Period<NoInfer<E>>,
    context: RuleContext,
    isOpen: IsOpen,
  ) => Iterable<Observation<NoInfer<M>>>;
}

/** Rejects a rule that reads evidence which it does not ask for, or that uses a message wrongly. */
export const defineRule = <const M extends Messages, const E extends Evidence = never>(rule: Definition<E, M>): Rule =>
  rule as unknown as Rule;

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
export interface Observation<M extends Messages = Messages> extends Subject {
  readonly violation?: Violation<string extends keyof M ? Phrase : PhraseOf<M>>;
}

export interface Violation<P = Phrase> {
  /** `scope` is `own` if the finding is about one test. */
  describe(scope: Scope): Description<P>;
  /** Facts about the run that `analysis/excuses.ts` may use to excuse it. */
  readonly circumstances?: readonly Circumstance[];
  /** What any test of the file has shown of the line. It grows until the file ends, so the order of tests cannot matter. */
  readonly inAnyTest?: ReadonlySet<Circumstance>;
  /** For a violation about calls: the places that made them, and the other places that called any double meanwhile. */
  senders?(scope: Scope): { own: readonly (Site | undefined)[]; all: ReadonlyMap<Site, Sender> };
  /** It stands even if the same test also used the line validly, as in a loop. */
  readonly everyRun?: boolean;
  /** For a violation that depends on the file's other tests. Called after they have all run. */
  stillApplies?(): boolean;
}

export type Values = typeof ValueFunctions;

/** Looks up the source of sites. It may parse files, which is slow. */
export interface SourceReader {
  readonly root: string;
  readonly testFile: string;
  isInTestFile(site: Site): boolean;
  locate(site: Site): Position | undefined;
  sourceOf(file: string): SourceFile | undefined;
  lineOf(subject: Subject): SourceLine | undefined;
  lineOfDouble(double: Double): SourceLine | undefined;
  nameOf(double: Double): string;
}

/**
 * One per test file. `source`, `values` and `syntax` load lazily, so a recommended rule uses them only for a likely
 * violation.
 */
export interface RuleContext {
  readonly settings: Settings;
  /** The senders of the file's passing tests so far. */
  readonly senders: ReadonlyMap<Site, Sender>;
  readonly source: SourceReader;
  readonly values: Values;
  readonly syntax: typeof Syntax;
}

/** Per-file state, for rules that compare the tests of a file. */
export function perFile<State>(create: () => State): (context: RuleContext) => State {
  const states = new WeakMap<RuleContext, State>();
  return (context) => states.get(context) ?? (states.set(context, create()).get(context) as State);
}
