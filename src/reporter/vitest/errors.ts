import { inspect } from 'node:util';
import type { Position } from '../../source/position.ts';
import type { StackFrame, ThrownError } from '../outcome.ts';
import { parseStack, readable } from '../stack.ts';

/** An error as it comes from a worker. A test can throw anything, so no field is certain. */
interface Serialized {
  name?: unknown;
  message?: unknown;
  stack?: unknown;
  /** The stack, parsed and taken through source maps. Vitest 3 has none. */
  stacks?: { method: string; file: string; line: number; column: number }[];
  diff?: unknown;
  /** Where Vite could not transform a file, and its excerpt of the place. */
  loc?: Partial<Position>;
  frame?: unknown;
  cause?: unknown;
  errors?: unknown;
}

const DEEPEST_CAUSE = 10;
const ASSERTION = /^(\w*AssertionError\b|Error: (Snapshot .*mismatched|expect[.(]|expected ))/;

const textOrNothing = (value: unknown): string => (typeof value === 'string' ? readable(value).trimEnd() : '');
const asError = (thrown: unknown): Serialized =>
  typeof thrown === 'object' && thrown !== null ? thrown : { message: `thrown: ${inspect(thrown)}` };

function describe(error: Serialized): string {
  const text = [textOrNothing(error.name), textOrNothing(error.message)].filter(Boolean).join(': ');
  if (text) return text;
  const fields = Object.entries(error).filter(([key]) => key !== 'stacks');
  return `thrown: ${inspect(Object.fromEntries(fields), { depth: 4 })}`;
}

function causesOf({ cause, errors }: Serialized, depth = 0): string[] {
  if (depth === DEEPEST_CAUSE) return [];
  const nested = (label: string, thrown: unknown): string[] => [
    `${label}: ${typeof thrown === 'string' ? thrown : describe(asError(thrown))}`,
    ...causesOf(asError(thrown), depth + 1),
  ];
  return [
    ...(cause === undefined || cause === null ? [] : nested('Caused by', cause)),
    ...(Array.isArray(errors) && depth === 0 ? errors.flatMap((member) => nested('Contains', member)) : []),
  ];
}

function framesOf({ stacks, stack, loc }: Serialized): StackFrame[] {
  const { file, line, column } = loc ?? {};
  // Vite counts these columns from 0.
  if (typeof file === 'string' && typeof line === 'number') return [{ file, line, column: (Number(column) || 0) + 1 }];
  if (!Array.isArray(stacks) || stacks.length === 0) return parseStack(textOrNothing(stack)).frames;
  return stacks.map(({ method, file, line, column }) => ({ ...(method && { name: method }), file, line, column }));
}

export function thrownError(thrown: unknown): ThrownError {
  const error = asError(thrown);
  const text = describe(error);
  const diff = textOrNothing(error.diff).replace(/^\n+/, '');
  const detail = [diff, textOrNothing(error.frame), causesOf(error).join('\n')].filter(Boolean).join('\n\n');
  return { text, ...(detail && { detail }), frames: framesOf(error), assertion: diff !== '' || ASSERTION.test(text) };
}

/** An error that no test caught. Vitest marks it with its kind and with the file that was running. */
export function unhandledError(thrown: unknown): { testFile: string | null; error: ThrownError } {
  const { type, VITEST_TEST_PATH } = asError(thrown) as { type?: unknown; VITEST_TEST_PATH?: unknown };
  const error = thrownError(thrown);
  return {
    testFile: textOrNothing(VITEST_TEST_PATH) || null,
    error: { ...error, text: `${textOrNothing(type) || 'Unhandled Error'}: ${error.text}`, assertion: false },
  };
}
