import path from 'node:path';
import { inertLine, withoutCommands } from '../reporter/terminal/inert.ts';

const safe = (lines: readonly string[]): string => withoutCommands(`${lines.map(inertLine).join('\n')}\n`);

/** Prints the result of a command. */
export const printResult = (...lines: string[]): void => void process.stdout.write(safe(lines));

/** Prints to standard error, to stay out of a redirected result. */
export const printNote = (...lines: string[]): void => void process.stderr.write(safe(lines));

/** A path as the user would type it here. */
export const displayPath = (file: string): string => path.relative(process.cwd(), file).replaceAll('\\', '/') || '.';
