// The project's own formatter, so that a file which we write passes the project's format check.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { findCommand } from '../project/installed.ts';
import { readTextFile } from '../project/text-file.ts';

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

/** Returns `undefined` where the formatter fails. */
type Attempt = (text: string) => Promise<string | undefined>;

/** The formatters that are installed for `file`, with the settings for `name`. */
const installedFor = (folder: string, file: string, name: string = file): Attempt[] =>
  FORMATTERS.flatMap((formatter) => {
    const script = findCommand(path.dirname(file), formatter.name, formatter.command);
    return script ? (text: string) => format([script, ...formatter.args, name], folder, text) : [];
  });

const orUnchanged =
  (attempt: Attempt | undefined): Formatter =>
  async (text) =>
    (await attempt?.(text)) ?? text;

/** The index of the first formatter that leaves `text` unchanged, or -1. */
async function firstAccepting(attempts: readonly Attempt[], text: string): Promise<number> {
  for (const [index, attempt] of attempts.entries()) if ((await attempt(text)) === text) return index;
  return -1;
}

/** The installed formatter that leaves `original` unchanged. Any other would change lines that we did not edit. */
export async function formatterOf(folder: string, file: string, original: string): Promise<Formatter> {
  const attempts = installedFor(folder, file);
  return orUnchanged(attempts[await firstAccepting(attempts, original)]);
}

/** For a file that does not exist yet. Of several formatters, the one in use is the one that accepts `sample`. */
export async function formatterOfNew(folder: string, file: string, sample: string): Promise<Formatter> {
  const [attempts, onSample] = [installedFor(folder, file), installedFor(folder, file, sample)];
  const inUse = attempts.length > 1 ? await firstAccepting(onSample, readTextFile(sample).text) : 0;
  return orUnchanged(attempts[Math.max(inUse, 0)]);
}
