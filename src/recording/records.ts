// The recorded data. These types refer to each other, so they share a file.
import type { AssertionRecord } from '../findings/record.ts';
import type { AnswerKind } from '../source/answers/roles.ts';
import type { Captured } from '../values/capture.ts';
import type { SegmentPool } from '../values/snapshot-sharing.ts';
import type { Snapshot } from '../values/snapshot.ts';
import type { AnyFunction, CallSite, ModuleSite, Site } from './site.ts';
import type { Block, Test } from './test-tree.ts';

/** How a double was made. An `autospy` is a member of a module that was spied on as a whole. */
export type Origin = 'fn' | 'spy' | 'automock' | 'autospy' | 'dummy';

/** The property that a spy replaced. */
export interface SpiedMember {
  /** Whether the original is back in its place. */
  isRestored(): boolean;
}

export interface Double {
  readonly origin: Origin;
  /** Where it was made; absent when a library or the runner made it. */
  site: Site | undefined;
  /** The function called at `site`, such as `fn` or `spyOn`. */
  readonly method: string;
  /** Its name when the line does not provide one, such as its path within an automocked module. */
  readonly member: string | undefined;
  /** The test named it explicitly, so `member` is the full name. */
  named?: boolean;
  /** What version 0.1 had for `member`, where that differs. */
  formerMember?: string;
  spiedOn?: SpiedMember;
  /** It replaces a log-level method of a real object that also has `debug` or `trace`. */
  logs?: boolean;
  /** For a member of a library's mock object: the line that made the object, and the path to the member. */
  memberOf?: { readonly site: CallSite; readonly method: string; readonly member: string };
  /** A library checked that this member exists before calling it. `hook`: it is a lifecycle hook, so it is optional. */
  probed?: 'hook' | 'member';
  /** The library function that wraps this double. The call site is the stack frame below it. */
  calledThrough?: AnyFunction | undefined;
  /** Returns what the runner calls when the double has no implementation. Set if the runner does not expose that. */
  original?: () => unknown;
  madeIn: Period;
  /** Made by a test's body, not by a hook or while the file loaded. */
  madeInBody: boolean;
  /** `spyOn` returned it again in a later test, with any calls that it had. */
  isReused?: true;
  /** Which kinds of answer it has ever had. */
  readonly had: Record<AnswerKind, boolean>;
  /** It has had an answer that is bound to arguments. */
  hasBoundAnswers?: true;
  /** The newest answer that is neither a once-answer nor bound to arguments. */
  lasting: Answer | undefined;
  /** Answers other than once-answers, keyed by the implementation that the runner stores. */
  answers: WeakMap<AnyFunction, Answer> | undefined;
  queue: Answer[];
  /** How often any test has read or asserted on its calls. */
  timesChecked: number;
  /** Why it is exempt from rules: it was passed to `lenient`, or it spies on the console. */
  exemption: 'lenient' | 'console' | undefined;
  /** Caches its usage in the most recent period, to avoid a lookup on each call. */
  usage: Usage | undefined;
}

/** An answer as specified by the line that sets it. */
export interface AnswerSpec {
  readonly kind: AnswerKind;
  /** Absent when a library set it. */
  readonly site: Site | undefined;
  readonly method: string;
  /** The method's argument: a value or an implementation. */
  readonly value: unknown;
}

/** How the runner stores an answer. */
export interface AnswerStorage {
  /** `temporary` is the answer of `withImplementation`. */
  readonly span: 'once' | 'lasting' | 'temporary';
  /** The function that the answer was set on. Instances of an automocked class share a double, but not a queue. */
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
  /** Another line replaced it before its test ended. */
  overwritten: boolean;
  /** A reset removed it, and a call came after that. */
  wiped: boolean;
}

/** A test may make millions of calls, so rarely needed fields are optional, to save memory. */
export interface Call {
  /** The same array that the runner keeps in `mock.calls`. */
  readonly args: readonly unknown[];
  /** The `mock.calls` entry of the function that the call was forwarded to, such as an instance method's prototype. */
  forwardedArgs?: readonly unknown[];
  /** The state of the arguments at the call; absent when all are primitive, or beyond the `CopyLimits`. */
  snapshot?: Snapshot;
  /** The line that made the call. Known for the first few calls of a double in a test. */
  site?: Site | undefined;
  /** Its site was looked for. If it has none, a library made it. */
  traced?: true;
  /** Made after the test's body ended. */
  late?: true;
  /** Apparently made by work that another test left running. */
  stray?: true;
  /** Made after the test's function first returned or awaited. */
  readonly deferred: boolean;
  answer: Answer | undefined;
  /** The double has argument-bound answers, and neither one of them nor a fallback served the call. */
  unmatched?: boolean;
  /** For a call that a function answered: the error that it threw or rejected with, as text, if it did. */
  failure?: () => string | undefined;
  /** `when` threw on this call, and recorded it as a misuse. */
  refused?: boolean;
}

/** A passing call matcher or `verify` on a double. */
export interface Verification {
  readonly matcher: string;
  readonly negated: boolean;
  readonly expected: readonly unknown[];
  readonly site?: Site | undefined;
  /** Set when the matcher would have failed on the arguments as they were at call time. */
  readonly mutated?: Captured<{ expected: readonly unknown[]; calls: readonly ShownCall[] }> | undefined;
  /** For a native matcher: how many calls the usage had at the time. */
  readonly callsBefore?: number;
  /** A native argument matcher also saw calls from before this period. */
  readonly sawEarlierCalls?: boolean;
  /** The calls that it matched, where that is known. */
  readonly calls?: readonly Call[] | undefined;
  /** For a native matcher: the first few calls that its passing may depend on. */
  readonly examined?: readonly Call[] | undefined;
  /** Its passing may depend on calls from before this period. */
  readonly examinesEarlierCalls?: boolean;
  /** For `verify`: the expected count, and whether it specified arguments. */
  readonly count?: { readonly min: number; readonly max: number };
  readonly withArguments?: boolean;
  /** For a spy: the original was back on its object. */
  readonly isRestored?: boolean | undefined;
  /** For one of `Usage.emptyReads`: the value matcher that the test actually wrote. */
  readonly writtenAs?: string;
  /** How many calls of earlier tests the matcher saw, if it would have failed without them. */
  readonly leakedCalls?: number | undefined;
}

/** A value matcher that passed after the test had read a double's calls, some of whose arguments had changed. */
export interface ValueCheck {
  readonly matcher: string;
  readonly equals: Equals;
  readonly site: Site;
  readonly captured: Captured<{ received: unknown; expected: unknown; changed: readonly ShownCall[] }>;
}

/** A once-answer from an earlier test that served a call in this one. */
export interface Leak {
  readonly answer: Answer;
  readonly call: Call;
}

/** A `when(f)` or `verify(f)` with its chained calls. */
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
  /** The answers of the closest stubbing. */
  readonly closest: readonly Answer[];
  readonly diff: string;
}

export interface DummyUse extends BaseMisuse {
  readonly kind: 'dummy';
  /** How the dummy was used, as the code that follows its name: `.info`, `(1, 2)`. */
  readonly use: string;
}

/** A use of a double that makes the API throw. It is also recorded, so that swallowing the error does not hide it. */
export type Misuse = Mismatch | DummyUse;

/** What happened to one double in one period. */
export interface Usage {
  readonly double: Double;
  readonly period: Period;
  /** Calls that the test's body cleared are removed from here. */
  readonly calls: Call[];
  /** The calls whose site was looked for, cleared ones too. */
  readonly tracedCalls: Call[];
  readonly given: Answer[];
  /** Answers that served a call in this period, whenever they were set. */
  readonly served: Answer[];
  readonly leaks: Leak[];
  readonly verifications: Verification[];
  /** Reads of `mock.calls` and the like, other than by the matchers in `verifications`. */
  reads: number;
  chains?: Chain[];
  misuses?: Misuse[];
  valueChecks?: ValueCheck[];
  /** Value matchers that passed on an empty list or a zero, just after the test had read its calls. */
  emptyReads?: Verification[];
  /** The test's body called `mockRestore`. */
  restored?: true;
  /** Once-answers that a reset dropped before the test's body ended. */
  dropped?: Answer[];
  /** It has stubbings of `when`, so a call's answer is known only after the call has been recorded. */
  isDispatched: boolean;
  /** The function through which the latest call came. Its caller is the call's site. */
  callee: AnyFunction | undefined;
  /** How many of the latest calls that recorded their site had the same one. */
  callsFromOneLine: number;
  /** It had more calls than `CopyLimits` allows for. */
  hasUncopiedCalls?: true;
  /** The last call was forwarded to another function of the same double, so the next one is the same call. */
  forwarding: boolean;
}

/** One place in the code that called a double, in one period or over a whole test file. */
export interface Sender {
  readonly site: Site;
  /** A test examined one of its calls, or the run shows that a test may depend on one. */
  isChecked: boolean;
  /** A test examined calls of its double whose sites were not recorded. */
  hidesCalls: boolean;
  /** The functions that answered its calls, as their lines and the methods called there. */
  readonly answers: Map<Site, string>;
  /** Its first call within a test. */
  ran: { double: Double; call: Call | undefined; passesFunction: boolean; isLenient: boolean } | undefined;
  /** Over a file: the first few tests that ran it, and how many did. */
  readonly tests: Set<Test>;
  testCount: number;
}

/** A call, prepared for display. */
export interface ShownCall {
  readonly args: readonly unknown[];
  /** The arguments as they were at the call, where they have changed since. */
  readonly argsAtCall: readonly unknown[] | undefined;
  readonly site: Site | undefined;
  /** Set if the running test did not make it. `set-up` is an earlier hook, or the loading of a module. */
  readonly madeIn?: 'earlier-test' | 'set-up';
}

/** The runner's deep equality, with its asymmetric matchers and the user's testers. */
export type Equals = (actual: unknown, expected: unknown) => boolean;

/** A failed matcher. The test may still pass, since polling helpers swallow such failures. */
export interface FailedAssertion {
  /** The runner's name for it, with aliases resolved: `toHaveBeenCalledWith`, `toEqual`. */
  readonly matcher: string;
  readonly negated: boolean;
  readonly received: unknown;
  readonly expected: readonly unknown[];
  /** Its values as they were at the failure; hooks may change them before they are shown. */
  readonly captured: Captured<Pick<FailedAssertion, 'received' | 'expected' | 'calls' | 'results' | 'readCalls'>>;
  /** For a value matcher: the doubles whose calls the test had read, and in the same order those calls. */
  readonly readDoubles: readonly Double[];
  readonly readCalls: readonly (readonly ShownCall[])[];
  readonly site: Site | undefined;
  /** For a call matcher: the double, if we know it, and the calls that the matcher saw. */
  readonly double: Double | undefined;
  readonly calls: readonly ShownCall[] | undefined;
  /** For a matcher on results: what each call returned or resolved to, or `undefined` if it did neither. */
  readonly results: readonly ({ value: unknown } | undefined)[] | undefined;
  /** For a matcher on the order of calls: the other double, and each call's turn among the calls of all doubles. */
  readonly order:
    | {
        readonly turns: readonly number[];
        readonly other: { double: Double | undefined; calls: readonly ShownCall[]; turns: readonly number[] };
      }
    | undefined;
  /** The equality of this matcher. Absent when it overflowed the stack. */
  readonly equals: Equals | undefined;
  /** The runner's message, once it has been built. */
  message: string | undefined;
}

/** An error with extra details, which are shown if it fails the test. */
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

/** A module that the test file mocks outside its tests. */
export interface ModuleMock {
  readonly site: ModuleSite;
  /** As the test file writes it. */
  readonly specifier: string;
  loaded: boolean;
}

/** The unit that is judged: one attempt of a test with its hooks, or everything that a block does outside tests. */
export interface Period {
  readonly block: Block;
  readonly test: Test | undefined;
  phase: 'before' | 'body' | 'after' | 'ended';
  /** It ran concurrently with other tests, so some of its activity may be recorded in another period. */
  overlapped: boolean;
  /** Set when it ends: it ran to completion and passed, not counting findings. */
  passed: boolean;
  /** The test's function has returned, or is awaiting something. */
  suspended: boolean;
  lenient: boolean;
  /** The test's body cleared, reset or restored a double. */
  resetInBody: boolean;
  readonly usages: Map<Double, Usage>;
  /** Filled in when it ends. */
  readonly senders: Map<Site, Sender>;
  readonly moduleMocks: ModuleMock[];
  /** Objects passed to `lenient`, which may gain more doubles afterwards. */
  readonly lenientObjects: object[];
  /** The members that a `mock()` made, by key. The code under test may read properties of one instead of calling it. */
  readonly mockMembers: Map<PropertyKey, Double>;
  readonly failedAssertions: FailedAssertion[];
  readonly explainedErrors: ExplainedError[];
  /** Recorded only in a run for `fix`. */
  readonly exceptions: ThrownException[];
  /** Run when it ends, to undo things such as its stubbings. */
  readonly cleanUps: (() => void)[];
  /** The sites of passing value matchers, each with the matcher's name. Recorded only if a rule needs them. */
  readonly assertionSites: Map<CallSite, string>;
  /** What the snapshots of its calls share. */
  segments: SegmentPool | undefined;
  /** The double whose `mock.calls` or similar was read last. */
  lastRead: Double | undefined;
}

/** Data that is expensive to record, and so is recorded only while an enabled rule needs it. */
export type Evidence =
  | 'assertion-sites'
  | 'call-failures'
  | 'call-sites'
  | 'denials'
  | 'leaked-calls'
  | 'matched-calls'
  | 'mismatches'
  | 'mutations'
  | 'senders'
  | 'verification-sites';
