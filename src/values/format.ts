import { CodeShapes } from './code-shapes.ts';
import { brief } from './one-line.ts';
import { Printer } from './printer.ts';
import { argumentList } from './shape.ts';
import { Shapes } from './shapes.ts';

const MAX_VALUE_LINES = 1000;

function print(value: unknown, shapes: Shapes, maxLines: number): string {
  const printer = new Printer(shapes, maxLines);
  try {
    printer.print(value, { mark: '', depth: 0, label: '', suffix: '' });
    return printer.lines.join('\n');
  } catch {
    return '[Unreadable]';
  }
}

/** Formats a whole value. Past `maxLines`, it says how much it left out. It runs no getters and never throws. */
export const formatValue = (value: unknown, maxLines: number = MAX_VALUE_LINES): string =>
  print(value, new Shapes({ runGetters: false }), maxLines);

/** An argument list as a test would write it in a call matcher. */
export const argumentsAsCode = (args: readonly unknown[]): string =>
  print(argumentList(args), new CodeShapes({ runGetters: false }), MAX_VALUE_LINES);

/** An argument list in its parentheses; on one line if it is short. */
export const formatArguments = (args: readonly unknown[], maxLines?: number): string =>
  formatValue(argumentList(args), maxLines);

/** As much of an argument list as fits on one line of `width` characters. */
export function briefArguments(args: readonly unknown[], width: number): string {
  try {
    return brief(argumentList(args), new Shapes({ runGetters: false }), width);
  } catch {
    return '([Unreadable])';
  }
}
