// Reads stacks as text with Vitest's own parser, which knows the formats of Chromium, Firefox and WebKit.
import { parseSingleStack } from '@vitest/utils/source-map';
import type { Frame, ReadFrames } from '../../recording/site.ts';

interface Files {
  readonly root: string;
  add(file: string): void;
}

/** Vite serves a file by its path from the root. Others, and the test and setup files, go by their whole path. */
const WHOLE_PATH = /\/@fs\/|[?&]browserv=/;
/** A virtual module, or a part of a single-file component, which has the component's path and positions of its own. */
const NOT_A_FILE = /:\/\/[^/]+\/@(?!fs\/)|[?&](vue|svelte|astro)&/;

export function frameOf(text: string, root: string): Frame {
  const { file = '', line = 0, column = 0 } = parseSingleStack(text) ?? {};
  const isServed = /https?:\/\//.test(text) && !NOT_A_FILE.test(text);
  const name = isServed ? (WHOLE_PATH.test(text) ? '' : root) + decodeURI(file.replace(/[?#].*/, '')) : null;
  return { getFileName: () => name, getLineNumber: () => line, getColumnNumber: () => column };
}

/** Each file that a stack names is added to `files`. */
export function framesFromText(files: Files): ReadFrames {
  const known = new Map<string, Frame>();
  function parsed(text: string): Frame {
    let frame = known.get(text);
    if (!frame) {
      known.set(text, (frame = frameOf(text, files.root)));
      const file = frame.getFileName();
      if (file) files.add(file);
    }
    return frame;
  }

  return (boundary, limit) => {
    const { stackTraceLimit } = Error;
    const holder: { stack?: string } = {};
    Error.stackTraceLimit = limit;
    Error.captureStackTrace?.(holder, boundary);
    Error.stackTraceLimit = stackTraceLimit;
    // Only Chromium starts with a heading, and not every browser heeds the limit.
    const lines = (holder.stack ?? '').replace(/^Error\b.*\n?/, '').split('\n', limit);
    return lines.filter(Boolean).map(parsed);
  };
}
