import fs from 'node:fs';
import path from 'node:path';
import type { Position } from '../../source/parsing/position.ts';

/** A longer line is generated code, which nobody reads. */
const LONGEST_SOURCE_LINE = 1000;

export const relativePath = (from: string, to: string): string => path.relative(from, to).split(path.sep).join('/');

/** Converts absolute positions to those of a report. It caches the files that it reads, so use it for one run only. */
export class Places {
  readonly root: string;
  readonly #paths = new Map<string, string>();
  readonly #lines = new Map<string, string[]>();

  constructor(root: string) {
    this.root = root;
  }

  path(file: string): string {
    let relative = this.#paths.get(file);
    if (relative === undefined)
      this.#paths.set(file, (relative = path.isAbsolute(file) ? relativePath(this.root, file) : file));
    return relative;
  }

  position({ file, line, column }: Position): Position {
    return { file: this.path(file), line, column };
  }

  withSource(position: Position): Position & { source?: string } {
    const source = this.#linesOf(position.file)[position.line - 1];
    const readable = source !== undefined && source.length <= LONGEST_SOURCE_LINE;
    return { ...this.position(position), ...(readable && { source }) };
  }

  #linesOf(file: string): string[] {
    let lines = this.#lines.get(file);
    if (!lines) {
      try {
        const text = fs.readFileSync(path.resolve(this.root, file), 'utf8');
        lines = text.replace(/^\uFEFF/, '').split(/\r\n|[\n\r\u2028\u2029]/);
      } catch {
        // A virtual module, or a run from another machine: the position is shown without its source.
        lines = [];
      }
      this.#lines.set(file, lines);
    }
    return lines;
  }
}
