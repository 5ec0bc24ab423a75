// Keeps V8's compiled code for the engine between processes. Vitest starts one for each test file, and would otherwise
// compile the engine anew each time.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { readEntry, writeEntry } from '../../config/cache-entry.ts';
import { hash } from '../../config/hash.ts';

/** V8 compiles a function when it first runs, so an entry grows for this many test files. */
const GROWING_FILES = 8;

/** What a CommonJS module's code becomes through `asModule`. */
export type ModuleFunction = (exports: unknown, require: unknown, module: object, file: string, folder: string) => void;

export const asModule = (code: string): string => `(function (exports, require, module, __filename, __dirname) {${code}
})`;

interface Growing {
  file: string;
  source: Buffer;
  script: Script;
  /** How many test files the code has run for, in this process and earlier ones. */
  testFiles: number;
  isSaved?: true;
}

export class CodeCache {
  private growing: Growing[] = [];

  /** With no `folder`, it only compiles. */
  constructor(private readonly folder: string | undefined) {}

  /** `wrap` turns the text of `filename` into that of the script. */
  compile(filename: string, wrap: (text: string) => string): Script {
    const source = fs.readFileSync(filename);
    const file =
      this.folder && path.join(this.folder, `${hash(`${process.version} ${process.arch} ${filename}`)}.code`);
    // V8 checks neither the source nor its own data, and may crash on either. The last byte is the count of test files.
    const entry = file ? readEntry(file, source) : undefined;
    const script = new Script(wrap(source.toString()), { filename, cachedData: entry?.subarray(0, -1) });
    const testFiles = entry && !script.cachedDataRejected ? (entry.at(-1) ?? 0) : 0;
    if (file && testFiles < GROWING_FILES) this.growing.push({ file, source, script, testFiles });
    return script;
  }

  /** Called after each test file. A process that runs many writes an entry after its first, and when it is full-grown. */
  save(): void {
    for (const each of this.growing) {
      each.testFiles += 1;
      if (each.isSaved && each.testFiles < GROWING_FILES) continue;
      writeEntry(each.file, each.source, Buffer.concat([each.script.createCachedData(), Buffer.of(each.testFiles)]));
      each.isSaved = true;
    }
    this.growing = this.growing.filter(({ testFiles }) => testFiles < GROWING_FILES);
  }
}
