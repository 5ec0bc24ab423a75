import fs from 'node:fs';
import path from 'node:path';
import type { Vitest } from 'vitest/node';
import type { Hint } from '../../findings/record.ts';
import type { Position } from '../../source/parsing/position.ts';
import {
  asError,
  describeError,
  fieldsOf,
  FULL_DEPTH,
  nestedErrorsOf,
  textOrNothing,
  type ErrorLike,
} from '../error-parts.ts';
import type { StackFrame, ThrownError } from '../outcome.ts';
import { parseStack } from '../stack.ts';

export interface ErrorConfig extends Pick<Vitest['config'], 'root' | 'onStackTrace'> {
  /** For a project in a browser, whose stacks have addresses and are not mapped. */
  page?: { parseStacktrace(stack: string): ParsedFrame[] };
}

/** Where Vite could not transform a file, and its excerpt of the place. */
interface TransformError {
  id?: unknown;
  loc?: Partial<Position>;
  frame?: unknown;
}

interface ParsedFrame extends Position {
  method: string;
}

const ASSERTION = /^(\w*AssertionError\b|Error: (Snapshot .*mismatched|expect[.(]|expected ))/;
const LOADED_AS_COMMONJS = /Cannot use import statement outside a module|Unexpected token 'export'/;

/** Vitest 4 moved these fields under a key of its own. */
const transformErrorOf = (error: ErrorLike): TransformError => error.__vitest_rollup_error__ ?? error;

function placeOf({ id, loc }: TransformError, root: string): Position | undefined {
  const name = textOrNothing(loc?.file ?? id).replace(/\?.*/, '');
  if (!name || typeof loc?.line !== 'number') return undefined;
  // The name is a path, or a URL from the project's root. Vite counts these columns from 0.
  const file = [path.resolve(root, name), path.join(root, name)].find((each) => fs.existsSync(each)) ?? name;
  return { file, line: loc.line, column: (Number(loc.column) || 0) + 1 };
}

const toFrames = (parsed: readonly ParsedFrame[]): StackFrame[] =>
  parsed.map(({ method, file, line, column }) => ({ ...(method && { name: method }), file, line, column }));

function framesOf(error: ErrorLike, { onStackTrace, page }: ErrorConfig): StackFrame[] {
  // `stacks` has the frames that Vitest has parsed, source-mapped and filtered. Vitest 3 does not set it.
  const parsed = Array.isArray(error.stacks) ? (error.stacks as ParsedFrame[]) : [];
  if (parsed.length > 0 || page) return toFrames(parsed);
  return parseStack(textOrNothing(error.stack)).frames.filter(
    ({ name = '', ...position }) => onStackTrace?.(error as never, { method: name, ...position }) !== false,
  );
}

/** Node names the module only in the first line of the stack. */
function moduleFormatNotes({ message, stack }: ErrorLike): Hint[] {
  const file = LOADED_AS_COMMONJS.test(textOrNothing(message)) && /^(.+):\d+\n/.exec(textOrNothing(stack))?.[1];
  if (!file) return [];
  const remedy = file.includes('node_modules')
    ? 'Add its package to server.deps.inline in the config.'
    : 'Rename it to .mjs, or set "type": "module" in its package.json.';
  return [{ message: `${file} is an ES module that Node loaded as CommonJS. ${remedy}` }];
}

export function thrownError(thrown: unknown, config: ErrorConfig, fieldDepth = 0): ThrownError {
  const error = asError(thrown);
  const { page } = config;
  const text = describeError(error);
  const transform = transformErrorOf(error);
  const place = placeOf(transform, config.root);
  const [diff, ...excerpts] = [error.diff, transform.frame, error.codeFrame].map((part) =>
    textOrNothing(part).replace(/^\s*\n/, ''),
  );
  const assertion = diff !== '' || ASSERTION.test(text);
  return {
    text,
    detail: [diff, ...excerpts].filter(Boolean).join('\n\n') || undefined,
    fields: assertion || place ? undefined : fieldsOf(error, fieldDepth),
    frames: place ? [place] : framesOf(error, config),
    nested: nestedErrorsOf(error, page && ((stack) => toFrames(page.parseStacktrace(stack)))),
    notes: moduleFormatNotes(error),
    assertion,
  };
}

/** An error that no test caught. Vitest marks it with its kind, and with the file and the test that were running. */
export function unhandledError(thrown: unknown, config: ErrorConfig): { testFile: string | null; error: ThrownError } {
  const marked = asError(thrown);
  // The error may be a real one, whose name and message a spread would lose.
  const { name, message, stack, cause, errors } = marked;
  const error = thrownError({ ...marked, name, message, stack, cause, errors, type: undefined }, config, FULL_DEPTH);
  const test = textOrNothing(marked.VITEST_TEST_NAME);
  const circumstances = [
    test && `It was thrown during or after the test "${test}".`,
    marked.VITEST_AFTER_ENV_TEARDOWN === true && 'The test environment had already been torn down.',
  ];
  return {
    testFile: textOrNothing(marked.VITEST_TEST_PATH) || null,
    error: {
      ...error,
      text: `${textOrNothing(marked.type) || 'Unhandled Error'}: ${error.text}`,
      notes: [...(error.notes ?? []), ...circumstances.flatMap((message) => (message ? { message } : []))],
      assertion: false,
    },
  };
}
