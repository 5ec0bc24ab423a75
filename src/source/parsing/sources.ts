import fs from 'node:fs';
import type { FactCache } from '../../config/fact-cache.ts';
import { SourceFile } from './source-file.ts';

/** Reads each file once, with the facts that earlier runs have learnt about it. */
export class Sources {
  private readonly files = new Map<string, { source: SourceFile; knownFacts: number }>();

  constructor(readonly cache?: FactCache) {}

  has(file: string): boolean {
    return this.files.has(file);
  }

  /** Returns `undefined` for a file that is not on disk, such as a virtual module. */
  get(file: string): SourceFile | undefined {
    if (!this.files.has(file) && fs.existsSync(file)) {
      const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
      const source = new SourceFile(file, text, this.cache?.read(file, text));
      this.files.set(file, { source, knownFacts: source.facts.size });
    }
    return this.files.get(file)?.source;
  }

  /** Keeps any new facts for later runs. */
  save(): void {
    for (const { source, knownFacts } of this.files.values())
      if (source.facts.size > knownFacts) this.cache?.write(source.file, source.text, source.facts);
  }
}
