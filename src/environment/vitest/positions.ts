// Maps a position through Vitest's own source maps, by having it format a stack of one frame.
import vm from 'node:vm';
import type { Position } from '../../source/parsing/position.ts';
import type { TestGlobal } from '../native-mock.ts';

export type StackFormatter = (error: unknown, frames: unknown[]) => unknown;

/** In the `vm` pools the formatter may be on the worker's own `Error`, which Node uses as a fallback. */
export const stackFormatterOf = (global: TestGlobal): StackFormatter | undefined =>
  (global.Error.prepareStackTrace ?? vm.runInThisContext('Error.prepareStackTrace')) as StackFormatter | undefined;

const NULL_METHODS = ['getFunctionName', 'getMethodName', 'getTypeName', 'getEvalOrigin', 'getThis', 'getFunction'];
const FALSE_METHODS = ['isNative', 'isEval', 'isConstructor', 'isAsync', 'isPromiseAll'];

/** A real frame would keep its test's variables alive. Formatters copy the methods of a frame's prototype. */
function frameAt({ file, line, column }: Position): unknown {
  return Object.create({
    ...Object.fromEntries(NULL_METHODS.map((name) => [name, () => null])),
    ...Object.fromEntries(FALSE_METHODS.map((name) => [name, () => false])),
    isToplevel: () => true,
    getFileName: () => file,
    getScriptNameOrSourceURL: () => file,
    getLineNumber: () => line,
    getColumnNumber: () => column,
    toString: () => `${file}:${line}:${column}`,
  });
}

/** The file is as the formatter names it. */
export function mapPosition(
  format: StackFormatter | undefined,
  { file, line, column }: Position,
): Position | undefined {
  if (!format) return { file, line, column };
  let stack: unknown;
  try {
    stack = format({ name: 'Error', message: '' }, [frameAt({ file, line, column })]);
  } catch {
    // The formatter throws on a source map that it cannot read.
    return undefined;
  }
  const found = typeof stack === 'string' ? /\n\s+at (.*):(\d+):(\d+)\)?$/.exec(stack) : null;
  return found ? { file: found[1] as string, line: Number(found[2]), column: Number(found[3]) } : undefined;
}
