import { fileURLToPath } from 'node:url';
import { withoutColour } from '../findings/fingerprint.ts';
import { shorten } from '../values/words.ts';
import type { StackFrame } from './outcome.ts';

/** A runner's message about a huge value can itself be huge. */
const LONGEST_MESSAGE = 500_000;

/** A runner's text without its colours, and cut to a size that can be shown. */
export const readable = (text: string): string => withoutColour(shorten(text, LONGEST_MESSAGE));

const FRAME = /^\s+at (?:async )?(?:(?<name>.+?) \((?<inner>.+)\)|(?<bare>.+))$/;
const LOCATION = /^(?<file>.+):(?<line>\d+):(?<column>\d+)$/;
const WITHOUT_LOCATION = /^(<anonymous>|native|index \d+|unknown location)$/;

const locationOf = (line: string): string | undefined => {
  const groups = line.length < 2000 ? FRAME.exec(line)?.groups : undefined;
  return groups?.inner ?? groups?.bare;
};

/** A message may have lines that begin with "at" too, so a frame must also end as frames do. */
export function isFrameLine(line: string): boolean {
  const location = locationOf(line);
  return location !== undefined && (LOCATION.test(location) || WITHOUT_LOCATION.test(location));
}

function toPath(file: string): string {
  try {
    return file.startsWith('file://') ? fileURLToPath(file) : file;
  } catch {
    return file;
  }
}

function parseFrame(text: string): StackFrame[] {
  const { file, line, column } = LOCATION.exec(locationOf(text) ?? '')?.groups ?? {};
  if (!file || file.startsWith('eval at ')) return [];
  const name = FRAME.exec(text)?.groups?.name;
  return [
    {
      ...(name && !name.endsWith('<anonymous>') && { name }),
      file: toPath(file),
      line: Number(line),
      column: Number(column),
    },
  ];
}

/** Splits a stack trace into its leading text and its frames. */
export function parseStack(stack: string): { text: string; frames: StackFrame[] } {
  const lines = stack.trimEnd().split('\n');
  const start = lines.findLastIndex((line) => !isFrameLine(line)) + 1;
  return { text: lines.slice(0, start).join('\n').trimEnd(), frames: lines.slice(start).flatMap(parseFrame) };
}

export const isLibraryFrame = ({ file }: StackFrame): boolean => /^node:|(^|[\\/])node_modules[\\/]/.test(file);

const RUNNER_FILE =
  /^node:|[\\/]node_modules[\\/](@?jest[^\\/]*|expect|emittery|@?vitest|vite|vite-node|tinyspy|tinypool|chai|strict-doubles)[\\/]/;

/** The project's frames, after the top frames of a library that threw. The runner's own frames are dropped. */
export function relevantFrames(frames: readonly StackFrame[]): StackFrame[] {
  const kept = frames.filter(({ file }) => !RUNNER_FILE.test(file));
  const firstOwn = kept.findIndex((frame) => !isLibraryFrame(frame));
  const libraryFrames = Math.min(firstOwn < 0 ? kept.length : firstOwn, 3);
  return kept.filter((frame, index) => index < libraryFrames || !isLibraryFrame(frame));
}
