import fs from 'node:fs';
import { SourceFile } from './source-file.ts';

/** Reads and parses each file once. */
export class Sources {
  private readonly files = new Map<string, SourceFile>();

  has(file: string): boolean {
    return this.files.has(file);
  }

  /** Returns `undefined` for a file that is not on disk, such as a virtual module. */
  get(file: string): SourceFile | undefined {
    if (!this.files.has(file) && fs.existsSync(file))
      this.files.set(file, new SourceFile(file, fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
    return this.files.get(file);
  }
}
