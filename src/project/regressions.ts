// Detects what the edits made worse.
import { entryKey, subtract } from '../findings/baseline/entry.ts';
import type { Match } from '../findings/baseline/match.ts';
import type { Finding } from '../findings/finding.ts';
import type { FileOutcome, RunOutcome, ThrownError } from '../reporter/outcome.ts';

/** The fields that a type error asks for. */
export interface MissingFields {
  keys: string[];
  /** How many more the error leaves unnamed. */
  more: number;
}

export interface Regression {
  /** The file in which it appears, or null if that is unknown. */
  file: string | null;
  reason: string;
  /** A guess at the cause, which only orders the search. */
  suspects?: (edit: { finding: Finding; text: string }) => boolean;
}

/** Runs a check other than the tests on the edits that are on disk now. */
export type StaticCheck = () => Promise<Regression[]>;

/** An error of a type checker or a linter. */
export interface Diagnostic {
  file: string | null;
  message: string;
  /** Identifies it across edits, if the message contains line numbers. */
  key?: string;
  line?: number;
  missing?: MissingFields;
}

export function freshDiagnostics(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, message, key = message }: Diagnostic): string => `${file} ${key}`;
  const known = before.map(keyOf);
  return after.filter((diagnostic) => {
    const index = known.indexOf(keyOf(diagnostic));
    if (index >= 0) known.splice(index, 1);
    return index < 0;
  });
}

export function newDiagnostics(
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
  check: string,
): Regression[] {
  const fresh = freshDiagnostics(before, after);
  // Those with no file are a banner, a summary or an exit code, and matter only if nothing says more.
  const placed = fresh.filter(({ file }) => file !== null);
  return (placed.length > 0 ? placed : fresh.slice(-1))
    .sort((one, other) => Number(one.message === '') - Number(other.message === ''))
    .map(({ file, message }) => {
      const [, name] = /['`]([\w$]+)['`]/.exec(message) ?? [];
      return {
        file,
        reason: `without it, ${check} fails${message && `: ${message.slice(0, 200)}`}`,
        suspects: ({ text }) => name !== undefined && text.split(/[^\w$]+/).includes(name),
      };
    });
}

const firstLine = (error: ThrownError | undefined): string => (error?.text.trim().split('\n')[0] ?? '').slice(0, 200);
const passedIn = ({ tests }: FileOutcome): number => tests.filter(({ state }) => state === 'passed').length;

export const matchesIn = ({ record }: FileOutcome): Match[] => record?.baseline?.matches ?? [];

function failedTests(before: FileOutcome, after: FileOutcome): Regression[] {
  const unsound = new Set(before.tests.filter(({ state }) => state !== 'passed').map(({ name }) => name));
  return after.tests
    .filter(({ name, state }) => state === 'failed' && !unsound.has(name))
    .map(({ name, errors }) => ({
      file: after.testFile,
      reason: `without it, the test "${name}" fails: ${firstLine(errors[0])}`,
      suspects: ({ finding }) => finding.test === name,
    }));
}

/** A new finding would fail a suite that passes with its baseline. */
function newFindings(before: FileOutcome, after: FileOutcome): Regression[] {
  const entries = (file: FileOutcome): Match['entry'][] => matchesIn(file).map(({ entry }) => entry);
  const fresh = new Set(subtract(entries(after), entries(before)).map(entryKey));
  return matchesIn(after)
    .filter(({ entry }) => fresh.has(entryKey(entry)))
    .map(({ finding: { rule, message, double } }) => ({
      file: after.testFile,
      reason: `without it, there is a new ${rule} finding: ${message}`,
      suspects: ({ finding }) => finding.double === double,
    }));
}

function regressionsInFile(before: FileOutcome, after: FileOutcome | undefined): Regression[] {
  const regression = (reason: string): Regression[] => [{ file: before.testFile, reason: `without it, ${reason}` }];
  if (!after) return regression('the test file did not run');
  const failed = failedTests(before, after);
  if (failed.length > 0) return failed;
  if (after.errors.length > before.errors.length)
    return regression(`the test file fails: ${firstLine(after.errors.at(-1)?.error)}`);
  if (passedIn(after) < passedIn(before)) return regression('fewer tests pass');
  return newFindings(before, after);
}

export function regressionsBetween(before: RunOutcome, after: RunOutcome, testFiles: readonly string[]): Regression[] {
  const inFiles = before.files
    .filter(({ testFile }) => testFiles.includes(testFile))
    .flatMap((file) => {
      const twins = (run: RunOutcome): FileOutcome[] =>
        run.files.filter(({ testFile, project }) => testFile === file.testFile && project === file.project);
      return regressionsInFile(file, twins(after)[twins(before).indexOf(file)]);
    });
  const known = new Set(before.unhandled.map(({ error }) => firstLine(error)));
  const unhandled = after.unhandled
    .filter(({ error }) => !known.has(firstLine(error)))
    .map(({ testFile, error }) => ({
      file: testFile,
      reason: `without it, an error goes unhandled: ${firstLine(error)}`,
    }));
  return [...inFiles, ...unhandled];
}
