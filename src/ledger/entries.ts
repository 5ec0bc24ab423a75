import type { Snapshot } from '../values/snapshot.ts';
import type { Period } from './period.ts';
import type { Site } from './site.ts';

export type AnyFunction = (this: never, ...args: never[]) => unknown;

/** How a double came to be. An `autospy` is a member of a module that was spied on as a whole. */
export type Origin = 'fn' | 'spy' | 'automock' | 'autospy';

export interface Double {
  readonly origin: Origin;
  /** Where it was made; absent when a library or the runner made it. */
  site: Site | undefined;
  /** The function called at `site`, such as `fn` or `spyOn`. */
  method: string;
  /** Its name where the line cannot give one, such as its path within an automocked module. */
  member: string | undefined;
  madeIn: Period;
  /** Made by a test's body, not by a hook or while the file loaded. */
  madeInBody: boolean;
  /** It has had an answer that is not an empty one, so it is a stub. */
  stubbed: boolean;
  /** The answer that serves when the once-queue is empty. */
  lasting: Answer | undefined;
  /** Answers that are not once-answers, by the implementation that the runner holds for each. */
  answers: WeakMap<AnyFunction, Answer> | undefined;
  queue: Answer[];
  /** What `lenient` named, or a spy on the console. */
  exemption: 'lenient' | 'console' | undefined;
  /** Its usage in the period that touched it last, which saves a look-up on each call. */
  usage: Usage | undefined;
}

/**
 * - `real`: it must be used.
 * - `empty`: an empty function, or no argument. The double stays a mock.
 * - `undefined`: an explicit `undefined`, which may mean "not found" or "void".
 * - `dispatcher`: it picks among argument-bound answers.
 */
export type AnswerKind = 'real' | 'empty' | 'undefined' | 'dispatcher';

export interface Answer {
  readonly double: Double;
  readonly kind: AnswerKind;
  /** Absent when a library gave it. */
  readonly site: Site | undefined;
  readonly method: string;
  /** What the method was given: a value, or an implementation. */
  readonly value: unknown;
  readonly once: boolean;
  /** The arguments that it is bound to. */
  readonly bound: readonly unknown[] | undefined;
  readonly givenIn: Period;
  readonly givenInBody: boolean;
  /** What the runner holds for it. */
  implementation: AnyFunction | undefined;
  /** The function that it was given to: instances of an automocked class share a double, but not a queue. */
  holder: AnyFunction | undefined;
  uses: number;
  /** Why it will never serve, where that is known. */
  fate: 'overwritten' | 'reset' | undefined;
}

export interface Call {
  /** The very array that the runner keeps in `mock.calls`. */
  readonly args: readonly unknown[];
  /** The state of the arguments at the call; absent when all are primitive. */
  readonly snapshot: Snapshot | undefined;
  /** The line that made the call. Known for the first few calls of a double in a test. */
  readonly site: Site | undefined;
  /** Made after the test's body ended. */
  readonly late: boolean;
  answer: Answer | undefined;
  /** It reached a dispatcher, and neither a bound answer nor a fallback served it. */
  unmatched: boolean;
  /** The test's body cleared it. */
  cleared: boolean;
}

/** A call matcher, or a `verify`, on a double. */
export interface Verification {
  readonly matcher: string;
  readonly negated: boolean;
  readonly expected: readonly unknown[];
  readonly passed: boolean;
  readonly site: Site | undefined;
}

/** What happened to one double in one period. */
export interface Usage {
  readonly double: Double;
  readonly period: Period;
  readonly calls: Call[];
  readonly verifications: Verification[];
  /** Reads of `mock.calls` and the like, outside the matchers that we see. */
  reads: number;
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
  /** The runner's message, once it has made one. */
  message: string | undefined;
}
