import type { RuleName } from '../config/catalog.ts';
import type { Category, Severity } from '../config/rule-meta.ts';
import type { Position } from '../source/parsing/position.ts';

export type Scope = 'own' | 'shared' | 'common';

/** One of a rule's messages, by its id, with the fields that it needs. */
export interface Phrase {
  id: string;
  [field: string]: string | number;
}

export interface Words {
  /** The problem, in one sentence. */
  message: string;
  /** Calls, values or a rewrite: lines of plain text, to be shown as they are. */
  detail?: string;
  remedy: string;
  /** The remedy as data. Findings with equal advice are shown under one remedy. */
  advice?: Phrase;
  /** For an unused answer: why its test may not reach the code that it was written for. */
  sign?: string;
  /** For a rule whose findings are not all of one category. */
  category?: Category;
}

/** A test that ran a statement. */
export interface TestRef {
  testFile: string;
  test: string;
}

/** Plain data, so that it can cross process boundaries. Paths are absolute until the reporter makes them relative. */
export interface Finding extends Position, Words {
  rule: RuleName;
  category: Category;
  severity: Severity;
  scope: Scope;
  /** The double as the source names it; null for a rule about values. */
  double: string | null;
  /** What version 0.1 called the double, where that differs. A baseline may still have that name. */
  formerName?: string;
  /** Its other names in earlier releases. */
  earlierNames?: string[];
  /** Code that evaluates to the double, where there is any. */
  expression?: string;
  /** For a finding about a double's calls: the statements that made them. */
  sentBy?: (Position & { source: string })[];
  /** For a finding on a statement: the call whose result it drops. */
  call?: Pick<Position, 'line' | 'column'>;
  /** For a finding on a statement: the first few tests that ran it, and how many did. */
  ranIn?: { tests: TestRef[]; count: number };
  testFile: string;
  /** Titles joined by " > "; null for a shared or common line. */
  test: string | null;
  /** For an unused answer: removing it may let real code run. Set only for `fix`. */
  callsThrough?: true;
}

/** The `name` of the errors that carry findings to the runner. */
export const FINDING_ERROR = 'StrictDoublesError';
/** The `name` of the error that reports an internal error in strict-doubles. */
export const FAULT_ERROR = 'StrictDoublesFault';

/** The name of a double that the source does not name. */
export const ANONYMOUS = 'An unnamed double';

/** A double assigned to a console method is treated like a spy on the console. */
export const isConsole = (name: string | undefined): boolean =>
  /^((global(This)?|window)\.)?(console\.|process\.std(out|err)\.)/.test(name ?? '');

/** The page of a rule, in the installed package. */
export const docsOf = (rule: string): string => `node_modules/strict-doubles/docs/rules/${rule}.md`;
