import type { Snapshot } from '../values/snapshot.ts';
import type { Chain, Misuse } from './declared.ts';
import type { Period } from './period.ts';
import type { Site } from './site.ts';

export type AnyFunction = (this: never, ...args: never[]) => unknown;

/** How a double came to be. An `autospy` is a member of a module that was spied on as a whole. */
export type Origin = 'fn' | 'spy' | 'automock' | 'autospy' | 'dummy';

export interface Double {
  readonly origin: Origin;
  /** Where it was made; absent when a library or the runner made it. */
  site: Site | undefined;
  /** The function called at `site`, such as `fn` or `spyOn`. */
  readonly method: string;
  /** Its name where the line cannot give one, such as its path within an automocked module. */
  readonly member: string | undefined;
  /** The test gave it a name, so `member` is all of it. */
  named?: boolean;
  /** Finds what the runner calls when the double has no implementation, where it does not say so itself. */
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
  /** How often any test has looked at its calls. */
  looks: number;
  /** `lenient` named it, or it is a spy on the console. */
  exemption: 'lenient' | 'console' | undefined;
  /** Its usage in the period that touched it last, which saves a look-up on each call. */
  usage: Usage | undefined;
}

/**
 * - `real`: it must be used.
 * - `empty`: an empty function, or no argument. The double stays a mock.
 * - `undefined`: an explicit `undefined`, which may mean "not found" or "void".
 */
export type AnswerKind = 'real' | 'empty' | 'undefined';

/** An answer as the line that gives it states it. */
export interface Offer {
  readonly kind: AnswerKind;
  /** Absent when a library gave it. */
  readonly site: Site | undefined;
  readonly method: string;
  /** What the method was given: a value, or an implementation. */
  readonly value: unknown;
}

/** Where the runner keeps an answer. */
export interface Slot {
  /** `temporary` is the answer of `withImplementation`. */
  readonly span: 'once' | 'lasting' | 'temporary';
  /** The function that was given the answer: instances of an automocked class share a double, but not a queue. */
  readonly holder: AnyFunction;
  readonly implementation: AnyFunction | undefined;
  /** The arguments that it is bound to. */
  readonly bound: readonly unknown[] | undefined;
}

export interface Answer extends Offer, Slot {
  readonly double: Double;
  readonly givenIn: Period;
  readonly givenInBody: boolean;
  uses: number;
  lastServedIn: Period | undefined;
  /** A later answer took its place. */
  overwritten: boolean;
}

export interface Call {
  /** The very array that the runner keeps in `mock.calls`. */
  readonly args: readonly unknown[];
  /** The same for the function that the call was passed on to, such as the prototype's method behind an instance's. */
  forwardedArgs: readonly unknown[] | undefined;
  /** The state of the arguments at the call; absent when all are primitive. */
  readonly snapshot: Snapshot | undefined;
  /** The line that made the call. Known for the first few calls of a double in a test. */
  readonly site: Site | undefined;
  /** Made after the test's body ended. */
  readonly late: boolean;
  /** Work that another test left running made it, as far as we can tell. */
  readonly stray: boolean;
  answer: Answer | undefined;
  /** The double has argument-bound answers, and neither one of them nor a fallback served the call. */
  unmatched: boolean;
  /** `when` threw at this call, and has booked that as a misuse. */
  refused?: boolean;
}

/** A call matcher on a double, or a `verify`. */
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

/** What happened to one double in one period. */
export interface Usage {
  readonly double: Double;
  readonly period: Period;
  /** Calls that the test's body cleared are gone from here. */
  readonly calls: Call[];
  readonly given: Answer[];
  /** Answers that served a call in this period, whenever they were given. */
  readonly served: Answer[];
  readonly leaks: Leak[];
  /** The matchers that passed. */
  readonly verifications: Verification[];
  /** Reads of `mock.calls` and the like, other than by the matchers in `verifications`. */
  reads: number;
  /** The `when` and `verify` chains that were begun. */
  chains?: Chain[];
  misuses?: Misuse[];
  callSitesLeft: number;
  /** The last call was passed on to another function of the same double, whose call is the same one. */
  forwarding: boolean;
}

/** A call as it is shown to people. */
export interface ShownCall {
  readonly args: readonly unknown[];
  /** The arguments as they were at the call, where they have changed since. */
  readonly argsAtCall: readonly unknown[] | undefined;
  readonly site: Site | undefined;
}

/** Deep equality as the runner has it, with its asymmetric matchers and the user's testers. */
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
  /** For a matcher on results: what each call returned, or resolved to. Nothing for a call that did neither. */
  readonly results: readonly ({ value: unknown } | undefined)[] | undefined;
  /** Absent where the runner's equality has nothing to add to ours. */
  readonly equals: Equals | undefined;
  /** The runner's message, once it has made one. */
  message: string | undefined;
}
