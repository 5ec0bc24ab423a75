// Keeps V8's compiled code for the engine between processes. Vitest starts one for each test file, and would otherwise
// compile the engine anew each time.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { writeToCache } from '../../config/cache-folder.ts';
import { hash } from '../../config/hash.ts';

/** V8 compiles a function when it first runs, so an entry is rewritten after a few test files, and grows with each. */
const REWRITES = 8;

/** What a CommonJS module's code becomes through `asModule`. */
export type ModuleFunction = (exports: unknown, require: unknown, module: object, file: string, folder: string) => void;

export const asModule = (code: string): string => `(function (exports, require, module, __filename, __dirname) {${code}
})`;

interface Entry {
  rewrites: number;
  data: Buffer;
}

/**
 * One byte for the count of rewrites, the source, and the compiled code twice. V8 checks neither the source nor its own
 * data, and may crash on either. Comparing copies is several times faster than loading a module for a checksum.
 */
const encode = (source: Buffer, { rewrites, data }: Entry): Buffer =>
  Buffer.concat([Buffer.of(rewrites), source, data, data]);

function decode(source: Buffer, stored: Buffer): Entry | undefined {
  const copies = stored.subarray(1 + source.length);
  const data = copies.subarray(0, copies.length >> 1);
  const isIntact = source.equals(stored.subarray(1, 1 + source.length)) && data.equals(copies.subarray(data.length));
  return isIntact && data.length > 0 ? { rewrites: stored[0] ?? 0, data } : undefined;
}

export class CodeCache {
  private readonly growing: { file: string; source: Buffer; script: Script; rewrites: number }[] = [];

  /** With no `folder`, it only compiles. */
  constructor(private readonly folder: string | undefined) {}

  /** `wrap` turns the text of `filename` into that of the script. */
  compile(filename: string, wrap: (text: string) => string): Script {
    const source = fs.readFileSync(filename);
    const file =
      this.folder && path.join(this.folder, `${hash(`${process.version} ${process.arch} ${filename}`)}.code`);
    const entry = file ? this.read(file, source) : undefined;
    const script = new Script(wrap(source.toString()), { filename, cachedData: entry?.data });
    const rewrites = entry && !script.cachedDataRejected ? entry.rewrites : 0;
    if (file && rewrites < REWRITES) this.growing.push({ file, source, script, rewrites });
    return script;
  }

  save(): void {
    for (const each of this.growing.filter(({ rewrites }) => rewrites < REWRITES)) {
      each.rewrites += 1;
      writeToCache(each.file, encode(each.source, { rewrites: each.rewrites, data: each.script.createCachedData() }));
    }
  }

  private read(file: string, source: Buffer): Entry | undefined {
    try {
      return decode(source, fs.readFileSync(file));
    } catch {
      return undefined;
    }
  }
}
