import type { Category } from '../../config/rule-meta.ts';
import { FAULT_ERROR, FINDING_ERROR } from '../../findings/finding.ts';
import { containsMessage, fingerprint } from '../../findings/fingerprint.ts';
import type { AssertionRecord, Hint } from '../../findings/record.ts';
import type { FileOutcome, NestedError, StackFrame, TestOutcome, ThrownError } from '../outcome.ts';
import { isLibraryFrame, relevantFrames } from '../stack.ts';
import { groupBy } from './counts.ts';
import { findingsOf } from './findings.ts';
import type { Places } from './places.ts';
import type { Failure, Frame, NestedFailure, Note } from './report.ts';

export const isFault = ({ text }: ThrownError): boolean => text.startsWith(FAULT_ERROR);
export const isFinding = ({ text }: ThrownError): boolean => text.startsWith(FINDING_ERROR);

/** How Jest and Vitest word a failed call matcher, for a failure of which the setup has no record. */
const CALL_MATCHER = /^.*(\)\.(not\.)?\w*(Called|Return)\w*\(|expected .*to (not )?(be|have been) (\w+ )?called)/;

function categoryOf(error: ThrownError): Category {
  if (!error.assertion) return 'error';
  return CALL_MATCHER.test(error.text.slice(0, 300)) ? 'mock' : 'value';
}

interface FailedTest {
  testFile: string | null;
  project?: string | undefined;
  test: string | null;
}

const notes = (hints: readonly Hint[], places: Places): Note[] =>
  hints.map(({ message, position }) => ({ message, ...(position && places.position(position)) }));

const stackOf = (frames: readonly StackFrame[], places: Places): Frame[] =>
  frames.map((frame) => ({ ...frame, ...places.position(frame) }));

function reportNested({ relation, text, fields, frames }: NestedError, places: Places): NestedFailure {
  const shown = relevantFrames(frames);
  const position = shown.find((frame) => !isLibraryFrame(frame));
  const source = position && places.withSource(position).source;
  return {
    relation,
    message: text,
    ...(fields && { fields }),
    ...(source && { source }),
    stack: stackOf(shown, places),
  };
}

/** Testing Library prints the document for a failed query, and again when it stops waiting for that query. */
function withOneDocument(text: string): string {
  const start = text.lastIndexOf('\n\nIgnored nodes: ');
  return start > 0 && text.endsWith(text.slice(start), start) ? text.slice(0, start) : text;
}

export function reportFailure(
  error: ThrownError,
  origin: FailedTest,
  places: Places,
  known?: AssertionRecord,
): Failure {
  const frames = relevantFrames(error.frames);
  const position = frames.find((frame) => !isLibraryFrame(frame)) ?? known?.position;
  // An assertion's message is recognisable without the error name.
  const text = error.assertion ? error.text.replace(/^(Assertion)?Error: /, '') : error.text;
  const runnersDetail = known?.headline || !error.detail ? undefined : error.detail;
  const nested = (error.nested ?? []).map((each) => reportNested(each, places));
  const detail = [runnersDetail, known?.detail, causesText(nested)].filter(Boolean).join('\n\n');
  return {
    category: known?.category ?? categoryOf(error),
    double: known?.double ?? null,
    ...(position ? places.withSource(position) : { file: null, line: null, column: null }),
    ...(origin.project && { project: origin.project }),
    testFile: origin.testFile && places.path(origin.testFile),
    test: origin.test,
    message: known?.headline ?? withOneDocument(text),
    ...(detail && { detail }),
    calls: notes(known?.calls ?? [], places),
    hints: [],
    stack: stackOf(frames, places),
    ...(error.fields && { fields: error.fields }),
    ...(nested.length > 0 && { nested }),
    ...(error.notes?.length && { notes: notes(error.notes, places) }),
  };
}

/** Vitest keeps the errors of every retry. */
const withoutRepeats = (errors: readonly ThrownError[]): ThrownError[] =>
  groupBy(errors, ({ text, detail, fields, frames }) => JSON.stringify([text, detail, fields, frames[0]])).map(
    (same) => same.at(-1) ?? same[0],
  );

function failuresOfTest(file: FileOutcome, test: TestOutcome, places: Places): Failure[] {
  const record = file.record?.tests.find(({ id }) => id === test.id);
  // A finding is shown from the record. Its error is used only if the record was lost.
  const errors = withoutRepeats(test.errors).filter((error) => !isFault(error) && !(file.record && isFinding(error)));
  const unclaimed = [...(record?.assertions ?? [])];
  // Match from the end: the errors may be from several attempts, and the record covers only the last.
  const failures = errors.toReversed().map((error) => {
    const text = fingerprint(error.text);
    const index = unclaimed.findLastIndex(({ message }) => containsMessage(text, message));
    const [known] = index < 0 ? [] : unclaimed.splice(index, 1);
    return reportFailure(error, { ...file, test: test.name }, places, known);
  });
  const [last] = failures;
  if (last) last.hints = notes(record?.hints ?? [], places);
  return failures.reverse();
}

/** All that failed in a file, other than by a finding. */
export function failuresOf(file: FileOutcome, places: Places): Failure[] {
  const recorded = findingsOf(file).length > 0;
  return [
    ...file.tests.filter(({ state }) => state === 'failed').flatMap((test) => failuresOfTest(file, test, places)),
    ...file.errors
      .filter(({ error }) => !isFault(error) && !(recorded && isFinding(error)))
      .map(({ block, error }) => reportFailure(error, { ...file, test: block }, places)),
  ];
}

// A failure's causes are in the report twice: as data under `nested`, and as the last lines of `detail`, which is where
// readers of the first reports look for them.

export const nestedHeadline = ({ relation, message }: NestedFailure): string =>
  `${relation === 'cause' ? 'Caused by' : 'Contains'}: ${message}`;

export const causesText = (nested: readonly NestedFailure[] = []): string => nested.map(nestedHeadline).join('\n');

/** For a format that shows the causes from `nested`. A stored report may have them under only one of the two keys. */
export function detailWithoutCauses({ detail, nested }: Pick<Failure, 'detail' | 'nested'>): string | undefined {
  const causes = causesText(nested);
  return causes && detail?.endsWith(causes) ? detail.slice(0, -causes.length).trimEnd() : detail;
}
