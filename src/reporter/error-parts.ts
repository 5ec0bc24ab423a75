// What an error carries beside its message and its stack. A test can throw anything, so no field is certain.
import { inspect } from 'node:util';
import { shorten } from '../values/words.ts';
import type { NestedError, StackFrame } from './outcome.ts';
import { parseStack, readable } from './stack.ts';

export type ErrorLike = Record<string, unknown>;

const MOST_NESTED = 50;
const LONGEST_FIELDS = 5000;
/** For the fields of a cause or of an unhandled error, which are often all that identifies it. */
export const FULL_DEPTH = 4;

/** Shown in another way, or added by a runner. */
const NOT_A_FIELD =
  /^(name|message|stack|stacks|stackStr|nameStr|cause|diff|diffOptions|showDiff|codeFrame|runnerError|constructor|toString|toJSON|VITEST_\w+|__vitest\w+)$/;

export const textOrNothing = (value: unknown): string => (typeof value === 'string' ? readable(value).trimEnd() : '');

export const asError = (thrown: unknown): ErrorLike =>
  typeof thrown === 'object' && thrown !== null ? (thrown as ErrorLike) : { message: `thrown: ${inspect(thrown)}` };

const headlineOf = ({ name, message }: ErrorLike): string =>
  [textOrNothing(name), textOrNothing(message)].filter(Boolean).join(': ');

function printFields(error: ErrorLike, depth: number, isShown: (key: string) => boolean): string | undefined {
  // Read through descriptors, so that no getter runs.
  const own = Object.entries(Object.getOwnPropertyDescriptors(error)).flatMap(([key, { enumerable, value }]) =>
    enumerable && value !== undefined && isShown(key) ? [[key, value]] : [],
  );
  if (own.length === 0) return undefined;
  return shorten(inspect(Object.fromEntries(own), { depth, customInspect: false, breakLength: 100 }), LONGEST_FIELDS);
}

/** `Name: message`, like the first line of a stack trace. An object with neither is printed in full. */
export const describeError = (error: ErrorLike): string =>
  headlineOf(error) || `thrown: ${printFields(error, FULL_DEPTH, (key) => key !== 'stacks') ?? '{}'}`;

const membersOf = ({ name, stack, errors }: ErrorLike): unknown[] =>
  Array.isArray(errors) &&
  (textOrNothing(name ?? stack).startsWith('AggregateError') || errors.some((each) => asError(each).stack))
    ? errors
    : [];

/** The error's own fields, such as `code`, as text. */
export function fieldsOf(error: ErrorLike, depth: number): string | undefined {
  if (!headlineOf(error)) return undefined;
  const hasMembers = membersOf(error).length > 0;
  return printFields(error, depth, (key) => !NOT_A_FIELD.test(key) && !(key === 'errors' && hasMembers));
}

/** The causes of an error and the members of an AggregateError, depth first. `framesIn` reads a browser's stack. */
export function nestedErrorsOf(outermost: ErrorLike, framesIn?: (stack: string) => StackFrame[]): NestedError[] {
  const found: NestedError[] = [];
  const add = (relation: NestedError['relation'], thrown: unknown, outer: readonly unknown[]): void => {
    if (found.length === MOST_NESTED || outer.includes(thrown)) return;
    const error = typeof thrown === 'string' ? { message: thrown } : asError(thrown);
    const { text, frames } = parseStack(textOrNothing(error.stack));
    // Jest's copy of an error has lost its name, except in the stack.
    found.push({
      relation,
      text: (!error.name && text) || describeError(error),
      fields: fieldsOf(error, FULL_DEPTH),
      frames: framesIn?.(textOrNothing(error.stack)) ?? frames,
    });
    visit(error, outer);
  };
  const visit = (error: ErrorLike, outer: readonly unknown[]): void => {
    if (error.cause !== undefined && error.cause !== null) add('cause', error.cause, [...outer, error]);
    for (const member of membersOf(error)) add('member', member, [...outer, error]);
  };
  visit(outermost, []);
  return found;
}
