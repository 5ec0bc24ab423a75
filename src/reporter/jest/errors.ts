// Jest passes errors to a reporter as text, and as objects that lose most of their content on the way from a worker.
import path from 'node:path';
import type { TestResult } from '@jest/reporters';
import { FAULT_ERROR, FINDING_ERROR } from '../../findings/finding.ts';
import { withoutColour } from '../../findings/fingerprint.ts';
import type { Hint } from '../../findings/record.ts';
import { asError, fieldsOf, nestedErrorsOf } from '../error-parts.ts';
import type { NestedError, ThrownError } from '../outcome.ts';
import { isFrameLine, parseStack, readable } from '../stack.ts';

const ASSERTION = /^(\w*AssertionError\b|(Error: )?(expect[.(]|assert[.(]))/;
/** How Jest 30 appends the cause of an error, and the members of an AggregateError. */
const NESTED = /\n\n(?=\[(?:cause|errors)\]: )/;
const CODE_FRAME_LINE = /^ *(> *)?\d* \|/;

/** How Jest words a timeout, or a thrown value that is not an error. */
const NOT_AN_ERROR = 'Error: thrown: ';

function environmentNotes(text: string): Hint[] {
  const needsDom = /ReferenceError: (document|window|navigator) is not defined/.test(text);
  if (!needsDom && !text.includes('.unref is not a function')) return [];
  return [{ message: `The test may need the testEnvironment "${needsDom ? 'jsdom' : 'node'}".` }];
}

/** A failed `toThrow` ends with a code frame of the place that threw, which the report shows anyway. */
function withoutCodeFrame(text: string): string {
  if (!/^.*\.toThrow\w*\(/.test(text)) return text;
  const lines = text.split('\n');
  return lines
    .slice(0, lines.findLastIndex((line) => !CODE_FRAME_LINE.test(line)) + 1)
    .join('\n')
    .trimEnd();
}

/**
 * If an error's message was extended after its stack was taken, as Testing Library does for a failed `findBy`, Jest puts
 * the new message before the stack, which begins with the old one.
 */
function withoutOldMessage(text: string): string {
  const firstLine = text.slice(0, 200).split('\n')[0];
  const end = firstLine ? text.indexOf(`Error: ${firstLine}`, firstLine.length) : -1;
  if (end < 0) return text;
  const old = text.slice(end + 'Error: '.length);
  // The error's name may be longer than "Error".
  const message = text.slice(0, end).replace(/(?<=\W)[A-Z]\w*$/, '');
  // An error that quotes another has a space or a line break before it.
  return message.startsWith(old) && /\S$/.test(message) ? message : text;
}

function appendedError(stack: string): NestedError {
  const relation = stack.startsWith('[cause]') ? 'cause' : 'member';
  return { relation, ...parseStack(stack.replace(/^\[\w+\]: /, '')) };
}

/** `thrown` is the error itself or what is left of it, and `formatted` is its part of `formattedCauses`. */
export function errorFromStack(stack: string, thrown?: unknown, formatted: NestedError[] = []): ThrownError {
  const [head = '', ...rest] = readable(stack).split(NESTED);
  const own = parseStack(head);
  const appended = rest.map(appendedError);
  // For a timeout or a thrown non-error, Jest 30 puts the test's position in an otherwise empty cause.
  if (own.text.startsWith(NOT_AN_ERROR)) return { ...own, frames: (appended[0] ?? own).frames, assertion: false };
  const error = asError(thrown ?? {});
  const assertion = 'matcherResult' in error || ASSERTION.test(own.text);
  // Only the error object has the fields of its causes. If it still has a stack, it survived the transfer from the
  // worker.
  const sources = [error.stack ? nestedErrorsOf(error) : [], appended, formatted];
  return {
    ...own,
    text: withoutCodeFrame(withoutOldMessage(own.text)),
    fields: assertion ? undefined : fieldsOf(error, 0),
    nested: sources.reduce((fullest, each) => (each.length > fullest.length ? each : fullest)),
    notes: environmentNotes(own.text),
    assertion,
  };
}

function formattedCause(formatted: string, root: string): NestedError {
  const lines = formatted.split('\n').filter((line) => !CODE_FRAME_LINE.test(line));
  const { text, frames } = parseStack(lines.join('\n'));
  const message = text.replace(/^ +/gm, '').trim();
  // Jest drops the name "Error", and no other.
  const lostName = frames.length > 0 && !/^(\w+: |\w*Error$)/.test(message);
  return {
    relation: 'cause',
    text: lostName ? `Error: ${message}` : message,
    frames: frames.map((frame) => ({
      ...frame,
      file: frame.file.startsWith('node:') ? frame.file : path.resolve(root, frame.file),
    })),
  };
}

/**
 * The causes of a file's failures, in order: those of its tests, then its own. Jest 29 includes them only in the text
 * formatted for its own reporter, where each failure begins with a bullet and paths start from the project's root.
 */
export function formattedCauses({ failureMessage }: TestResult, root: string): NestedError[][] {
  if (!failureMessage?.includes('Cause:')) return [];
  const [, ...failures] = withoutColour(failureMessage).split(/^ {2}● /m);
  return failures.map((failure) => {
    const [, ...causes] = failure.split(/^ +Cause:\n/m);
    return causes.map((cause) => formattedCause(readable(cause), root));
  });
}

/** Jest joins the stacks of all errors outside tests with line breaks. */
function splitStacks(joined: string): string[] {
  const stacks: string[][] = [];
  const lines = readable(joined).split('\n');
  lines.forEach((line, index) => {
    const afterFrames = line !== '' && !isFrameLine(line) && isFrameLine(lines[index - 1] ?? '');
    const ours = line.startsWith(`${FINDING_ERROR}: `) || line.startsWith(`${FAULT_ERROR}: `);
    if (index === 0 || afterFrames || ours) stacks.push([]);
    stacks.at(-1)?.push(line);
  });
  return stacks.map((stack) => stack.join('\n'));
}

/** The errors that fail a file and none of its tests. */
export function errorsOfFile(
  { testExecError, failureMessage, testResults }: TestResult,
  causes: NestedError[][],
): ThrownError[] {
  if (!testExecError) return [];
  const stack = typeof testExecError.stack === 'string' ? testExecError.stack : '';
  const message = readable(typeof testExecError.message === 'string' ? testExecError.message : '').trim();
  if (testResults.length > 0)
    return splitStacks(stack).map((each, index) => errorFromStack(each, undefined, causes[index]));
  // The fields of a parser's error only repeat its message.
  const error = { ...errorFromStack(stack, testExecError, causes[0]), fields: undefined };
  if (!error.text.includes(message)) error.text = [message, error.text].filter(Boolean).join('\n\n');
  return [{ ...error, text: error.text || readable(failureMessage ?? '').trim() }];
}
