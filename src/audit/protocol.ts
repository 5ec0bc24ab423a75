// What the `audit` command and its workers exchange, through files in the folder that `AUDIT_VARIABLE` names.
import fs from 'node:fs';
import path from 'node:path';
import { hash } from '../config/hash.ts';
import type { Settings } from '../config/settings.ts';
import type { SideEffect } from '../environment/side-effects.ts';
import type { Position } from '../source/parsing/position.ts';

/** Field names, by the id of their object literal. */
export type FieldsByObject = Record<number, string[]>;

/** What to do differently in one run of a test file. A file without a plan runs as it is written. */
export interface FilePlan {
  original: string;
  /** The text that runs in place of `original`. */
  instrumented: string;
  /** The ids of the object literals that are rows of a table. */
  rows: number[];
  /** Absent in the run that tracks reads. */
  changes?: Changes;
}

/** Stands for a test's key, for the code that runs outside tests. */
export const OUTSIDE_TESTS = '';

export interface Changes {
  /** The ids of the answers to replace with their opposite. */
  answers: number[];
  withoutFields: FieldsByObject;
  /** The keys of the tests in which a spy runs real code as they are written, and so may still. */
  callingThrough: string[];
  /** The file has no side effects as it is written, so each of them throws. */
  refusesSideEffects: boolean;
}

/** An answer in the test file that served a call. */
export interface ServedAnswer {
  position: Position;
  method: string;
  lenient: boolean;
  /** The test checks the arguments of its double. */
  isPinned: boolean;
  /** It is a once-answer, and not the only answer of its double in the test. */
  isInSequence: boolean;
  /** The code handed its value to a double. */
  isPassedOn: boolean;
  /** The place of each call, or `null` where that is unknown. */
  callers: (Position | null)[];
}

/** What one test did, or the code outside tests. */
export interface Activity {
  answers: ServedAnswer[];
  /** A spy may have run real code. */
  callsThrough: boolean;
}

export interface TestEnded extends Activity {
  type: 'test-ended';
  key: string;
  titles: readonly string[];
  passed: boolean;
  /** An earlier test left work or once-answers behind, which may be why this one failed. */
  afterLeak: boolean;
  lenient: boolean;
  /** The ids of the object literals that it created or read. */
  objects: number[];
  /** A `TypeError` or `ReferenceError` that the project's own code threw. Only in the runs that track reads or change answers. */
  exceptions: (Position & { name: string; message: string })[];
}

/** What an answer's values were, by which its opposite is described. */
export type AnswerValue = 'true' | 'false' | 'value' | 'no-opposite';

export interface FileEnded extends Activity {
  type: 'file-ended';
  /** Every test of the file, skipped ones too. */
  tests: { key: string; titles: readonly string[] }[];
  levels: Settings['levels'];
  lenient: boolean;
  /** The runner did run the instrumented text. */
  isInstrumented: boolean;
  /** The fields that were read. It has each object literal that was evaluated. */
  reads: FieldsByObject;
  values: Record<number, AnswerValue[]>;
  /** The ids of the answers and literals that were changed. */
  changed: number[];
  /** The first that the file had, if any. */
  sideEffect: SideEffect | undefined;
}

/** Each is written at once, so that the journal of a worker that hangs or crashes shows where it did. */
export type AuditEvent =
  | { type: 'file-started' }
  | { type: 'test-started'; key: string }
  | TestEnded
  /** An unhandled error, or a call that was stopped. `key` is that of the test that caused it, if that is known. */
  | { type: 'disturbance'; key: string | null }
  | FileEnded;

const inFolder = (folder: string, testFile: string, ending: string): string =>
  path.join(folder, hash(testFile.replaceAll('\\', '/')) + ending);

export const planFile = (folder: string, testFile: string): string => inFolder(folder, testFile, '.json');
export const journalFile = (folder: string, testFile: string): string => inFolder(folder, testFile, '.jsonl');

export const countJournals = (folder: string): number =>
  fs.readdirSync(folder).filter((name) => name.endsWith('.jsonl')).length;

export function readPlan(folder: string, testFile: string): FilePlan | undefined {
  const file = planFile(folder, testFile);
  return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as FilePlan) : undefined;
}

export function readJournal(folder: string, testFile: string): AuditEvent[] {
  const file = journalFile(folder, testFile);
  // A line without its end is from a worker that was killed as it wrote.
  const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line) as AuditEvent);
}

/** The text to run for a file whose text is `loaded`. A file that was saved since, or that a tool built, runs as it is. */
export const textToRun = ({ original, instrumented }: FilePlan, loaded: string): string =>
  loaded.replace(/^\uFEFF/, '') === original ? instrumented : loaded;

/** The global through which an instrumented test file reaches its probes. */
export const PROBES_KEY = '__strictDoublesAudit';

/** The functions that an instrumented test file calls. An id is the offset of a node in the original text. */
export interface Probes {
  /** Called at the end of the file. */
  loaded(): void;
  /** Gets each object literal, and returns what stands for it. */
  object(id: number, literal: object): object;
  /** Gets what the object literal `id` is about to spread. */
  spread(id: number, spread: unknown): unknown;
  /** Gets each value that an assertion expects. */
  expected(value: unknown): unknown;
  /** Gets the result of a call that a test makes. `own` are the ids of the literals written in the called function. */
  returned(own: readonly number[], value: unknown): unknown;
  /** Gets the value of an answer, and returns the one to give. */
  answer(id: number, value: unknown): unknown;
}
