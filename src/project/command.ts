// What every command shares: its shape, its errors and its output.
import path from 'node:path';
import { inertLine, withoutCommands } from '../reporter/terminal/inert.ts';

/** 0: clean. 1: findings or failed tests. 2: the command could not run. */
export type ExitCode = 0 | 1 | 2;

export interface Command {
  /** One line, for the list of commands. */
  summary: string;
  /** What `--help` prints. */
  help: string;
  run(args: string[]): ExitCode | Promise<ExitCode>;
}

/** Bad input. Its message is all that the user sees, on one line, and the exit code is 2. */
export class InputError extends Error {}

const safe = (lines: readonly string[]): string => withoutCommands(`${lines.map(inertLine).join('\n')}\n`);

/** Prints the result of a command. */
export const printResult = (...lines: string[]): void => void process.stdout.write(safe(lines));

/** Prints to standard error, to stay out of a redirected result. */
export const printNote = (...lines: string[]): void => void process.stderr.write(safe(lines));

/** A path as the user would type it here. */
export const displayPath = (file: string): string => path.relative(process.cwd(), file).replaceAll('\\', '/') || '.';
