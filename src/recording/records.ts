// What is recorded. The types refer to each other, so they share a file.
import type { AssertionRecord } from '../findings/record.ts';
import type { AnswerKind } from '../source/answer-kinds.ts';
import type { Snapshot } from '../values/snapshot.ts';
import type { AnyFunction, CallSite, Site } from './site.ts';
import type { Block, Test } from './test-tree.ts';

/** How a double was made. An `autospy` is a member of a module that was spied on as a whole. */
export type Origin = 'fn' | 'spy' | 'automock' | 'autospy' | 'dummy';

export interface Double {
  readonly origin: Origin;
  /** Where it was made; absent when a library or the runner made it. */
  site: Site | undefined;
  /** The function called at `site`, such as `fn` or `spyOn`. */
  readonly method: string;
  /** Its name where the line cannot give one, such as its path within an automocked module. */
  readonly member: string | undefined;
  /** The test gave it a name, so `member` is the whole name. */
  named?: boolean;
  /** Finds what the runner calls when the double has no implementation, where the runner does not expose that. */
  original?: () => unknown;
  madeIn: Period;
  /** Made by a test's body, not by a hook or while the file loaded. */
  madeInBody: boolean;
  /** Which kinds of answer it has ever had. */
  readonly had: Record<AnswerKind, boolean>;
  /** The newest answer that is neither a once-answer nor bound to arguments. */
  lasting: Answer | undefined;
  /** Answers other than once-answers, by the implementation that the runner holds for each. */
  answers: WeakMap<AnyFunction, Answer> | undefined;
  queue: Answer[];
  /** How often any test has read or asserted on its calls. */
  timesChecked: number;
  /** It was passed to `lenient`, or it is a spy on the console. */
  exemption: 'lenient' | 'console' | undefined;
  /** Its usage in the period that touched it last, which saves a lookup on each call. */
  usage: Usage | undefined;
}

/** An answer as the line that gives it states it. */
export interface AnswerSpec {
  readonly kind: AnswerKind;
  /** Absent when a library gave it. */
  readonly site: Site | undefined;
  readonly method: string;
  /** What the method was given: a value, or an implementation. */
  readonly value: unknown;
}

/** Where the runner keeps an answer. */
export interface AnswerStorage {
  /** `temporary` is the answer of `withImplementation`. */
  readonly span: 'once' | 'lasting' | 'temporary';
  /** The function that was given the answer: instances of an automocked class share a double, but not a queue. */
  readonly holder: AnyFunction;
  readonly implementation: AnyFunction | undefined;
  /** The arguments that it is bound to. */
  readonly bound: readonly unknown[] | undefined;
}

export interface Answer extends AnswerSpec, AnswerStorage {
  readonly double: Double;
  readonly givenIn: Period;
  readonly givenInBody: boolean;
  uses: number;
  lastServedIn: Period | undefined;
  /** A later answer replaced it. */
  overwritten: boolean;
}

export interface Call {
  /** The same array that the runner keeps in `mock.calls`. */
  readonly args: readonly unknown[];
  /** The same for the function that the call was forwarded to, such as the prototype's method behind an instance's. */
  forwardedArgs: readonly unknown[] | undefined;
  /** The state of the arguments at the call; absent when all are primitive. */
  readonly snapshot: Snapshot | undefined;
  /** The line that made the call. Known for the first few calls of a double in a test. */
  readonly site: Site | undefined;
  /** Made after the test's body ended. */
  readonly late: boolean;
  /** Made by work that another test left running, as far as we can tell. */
  readonly stray: boolean;
  answer: Answer | undefined;
  /** The double has argument-bound answers, and neither one of them nor a fallback served the call. */
  unmatched: boolean;
  /** `when` threw at this call, and has recorded that as a misuse. */
  refused?: boolean;
}

/** A call matcher on a double, or a `verify`, that passed. */
export interface Verification {
  readonly matcher: string;
  readonly negated: boolean;
  readonly expected: readonly unknown[];
  readonly site: Site | undefined;
  /** Set when the matcher would have failed on the arguments as they were at the calls. */
  readonly mutated: readonly ShownCall[] | undefined;
  /** For a native matcher: how many calls the usage had at the time. */
  readonly callsBefore?: number;
  /** A native matcher on arguments saw calls from before this period too. */
  readonly sawEarlierCalls?: boolean;
  /** The calls that it matched, where that is known. */
  readonly calls?: readonly Call[] | undefined;
  /** For `verify`: the count that it asked for, and whether it stated arguments. */
  readonly count?: { readonly min: number; readonly max: number };
  readonly withArguments?: boolean;
}

/** A once-answer from an earlier test that served a call in this one. */
export interface Leak {
  readonly answer: Answer;
  readonly call: Call;
}

/** A `when(f)` or a `verify(f)`, with whatever followed it. */
export interface Chain {
  readonly method: 'when' | 'verify';
  readonly site: Site | undefined;
  readonly inBody: boolean;
  /** The step that is still missing. */
  lacks: 'arguments' | 'answer' | 'await' | undefined;
}

interface BaseMisuse {
  readonly double: Double;
  /** The line to report, and the function called there. */
  readonly site: Site;
  readonly method: string;
  /** It happened after the test's body ended. */
  readonly late: boolean;
  /** The message of the error that was thrown for it, if one was. */
  thrown?: string;
  /** That error failed the test. */
  fatal?: boolean;
}

export interface Mismatch extends BaseMisuse {
  readonly kind: 'mismatch';
  /** The answers of the stubbing that came closest. */
  readonly closest: readonly Answer[];
  readonly diff: string;
}

export interface DummyUse extends BaseMisuse {
  readonly kind: 'dummy';
  /** What was done to the dummy, as it would be written after its name: `.info`, `(1, 2)`. */
  readonly use: string;
}

/** A use of a double at which the API throws. It is recorded too, so that swallowing the error does not hide it. */
export type Misuse = Mismatch | DummyUse;

/** What happened to one double in one period. */
export interface Usage {
  readonly double: Double;
  readonly period: Period;
  /** Calls that the test's body cleared are removed from here. */
  readonly calls: Call[];
  readonly given: Answer[];
  /** Answers that served a call in this period, whenever they were given. */
  readonly served: Answer[];
  readonly leaks: Leak[];
  readonly verifications: Verification[];
  /** Reads of `mock.calls` and the like, other than by the matchers in `verifications`. */
  reads: number;
  chains?: Chain[];
  misuses?: Misuse[];
  callSitesLeft: number;
  /** The last call was forwarded to another function of the same double, so the next one is the same call. */
  forwarding: boolean;
}

/** A call as it is shown to people. */
export interface ShownCall {
  readonly args: readonly unknown[];
  /** The arguments as they were at the call, where they have changed since. */
  readonly argsAtCall: readonly unknown[] | undefined;
  readonly site: Site | undefined;
}

/** The runner's deep equality, with its asymmetric matchers and the user's testers. */
export type Equals = (actual: unknown, expected: unknown) => boolean;

/** A matcher that failed. The test may still pass: a polling helper swallows such failures. */
export interface FailedAssertion {
  /** The runner's name for it, with aliases resolved: `toHaveBeenCalledWith`, `toEqual`. */
  readonly matcher: string;
  readonly negated: boolean;
  readonly received: unknown;
  readonly expected: readonly unknown[];
  /** The state of `received`, `expected` and `calls` at the failure; hooks may change them before they are shown. */
  readonly snapshot: Snapshot | undefined;
  readonly site: Site | undefined;
  /** For a call matcher: the double, if we know it, and the calls that the matcher saw. */
  readonly double: Double | undefined;
  readonly calls: readonly ShownCall[] | undefined;
  /** For a matcher on results: what each call returned, or resolved to. `undefined` for a call that did neither. */
  readonly results: readonly ({ value: unknown } | undefined)[] | undefined;
  /** Absent where the runner's equality adds nothing to ours. */
  readonly equals: Equals | undefined;
  /** The runner's message, once it has made one. */
  message: string | undefined;
}

/** An error about which we know more than its message, in case it fails the test. */
export interface ExplainedError {
  readonly message: string;
  explain(): Omit<AssertionRecord, 'message'>;
}

/** A `TypeError` or a `ReferenceError` that the project's own code threw. */
export interface ThrownException {
  readonly name: string;
  readonly message: string;
  readonly site: CallSite;
}

/** A part of the run that is judged as one: an attempt of a test with its hooks, or all that a block does outside tests. */
export interface Period {
  readonly block: Block;
  readonly test: Test | undefined;
  phase: 'before' | 'body' | 'after' | 'ended';
  /** It ran beside other tests, so some of what it did may be recorded in another period. */
  overlapped: boolean;
  /** Set when it ends: it ran to its end and passed by itself. */
  passed: boolean;
  lenient: boolean;
  readonly usages: Map<Double, Usage>;
  /** Objects passed to `lenient`, which may gain more doubles afterwards. */
  readonly lenientObjects: object[];
  readonly failedAssertions: FailedAssertion[];
  readonly explainedErrors: ExplainedError[];
  /** Only a run for `fix` looks for these. */
  readonly exceptions: ThrownException[];
  /** They undo what must not outlive it, such as its stubbings. */
  readonly cleanUps: (() => void)[];
  /** The lines of the value matchers that passed, each with the matcher's name. Kept only if a rule needs them. */
  readonly assertionSites: Map<CallSite, string>;
  /** The double whose `mock.calls`, or the like, was read last. */
  lastRead: Double | undefined;
}

/** What costs extra to record, and so is recorded only while a rule that needs it is on. */
export type Evidence =
  'assertion-sites' | 'call-sites' | 'matched-calls' | 'mismatches' | 'mutations' | 'verification-sites';
