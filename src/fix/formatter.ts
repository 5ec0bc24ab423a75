// The project's own formatter, since a shorter chain or list may now fit on one line.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { findCommand } from '../project/installed.ts';

export type Formatter = (text: string) => Promise<string>;

/** Each formats standard input with the settings for the named file, and writes no file. */
const FORMATTERS = [
  { name: 'prettier', command: 'prettier', args: ['--stdin-filepath'] },
  { name: '@biomejs/biome', command: 'biome', args: ['format', '--stdin-file-path'] },
  { name: 'oxfmt', command: 'oxfmt', args: ['--stdin-filepath'] },
];

function format(args: readonly string[], cwd: string, text: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, { cwd, maxBuffer: Infinity, timeout: 60_000 }, (error, output) =>
      resolve(error || output === '' ? undefined : output),
    );
    child.stdin?.on('error', () => resolve(undefined)).end(text);
  });
}

/** The installed formatter that leaves `original` unchanged. Any other would change lines that we did not edit. */
export async function formatterOf(folder: string, file: string, original: string): Promise<Formatter> {
  for (const { name, command, args } of FORMATTERS) {
    const script = findCommand(path.dirname(file), name, command);
    const run = (text: string): Promise<string | undefined> => format([script as string, ...args, file], folder, text);
    if (script && (await run(original)) === original) return async (text) => (await run(text)) ?? text;
  }
  return async (text) => text;
}
