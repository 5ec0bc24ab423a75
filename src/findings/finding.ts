import type { Category, RuleName, Severity } from './catalog.ts';

/** A place in the source as written. Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export type Scope = 'own' | 'shared' | 'common';

/**
 * Ways of writing a line that can excuse it:
 * - `placeholder`: a bare `fn()` written directly as an argument or a JSX attribute.
 * - `empty-function`: the answer is a function with an empty body.
 * - `tripwire`: the answer only throws an error which says that the call should not happen.
 * - `module-mock`: the line mocks a module, or is part of its factory or its `__mocks__` file.
 * - `module-logger`: it is such a line, and the double is named like a logging function.
 */
export type Trait = 'placeholder' | 'empty-function' | 'tripwire' | 'module-mock' | 'module-logger';

export interface Wording {
  /** The problem, in one sentence. */
  message: string;
  /** Calls, values or a rewrite: lines of plain text, to be shown as they are. */
  detail?: string;
  remedy: string;
  /** For an unused answer: why its test may not reach the code that it was written for. */
  sign?: string;
}

/** Plain data, so that it crosses any process boundary. Paths are absolute until the reporter relates them to the root. */
export interface Finding extends Position, Wording {
  rule: RuleName;
  category: Category;
  severity: Severity;
  scope: Scope;
  /** The double as the source names it; null for a rule about values. */
  double: string | null;
  testFile: string;
  /** Titles joined by " > "; null for a shared or common line. */
  test: string | null;
  /** For an unused answer: real code may run in its place once it is gone. Only `fix` asks for this. */
  callsThrough?: true;
}

/** The `name` of the errors that carry findings to the runner. */
export const FINDING_ERROR = 'StrictDoublesError';
/** The `name` of the error that reports a fault of our own. */
export const FAULT_ERROR = 'StrictDoublesFault';

/** The name of a double that the source does not name. */
export const ANONYMOUS = 'An unnamed double';

/** A double assigned to a method of the console, which is as good as a spy on it. */
export const isConsole = (name: string | undefined): boolean =>
  /^((global(This)?|window)\.)?(console\.|process\.std(out|err)\.)/.test(name ?? '');
