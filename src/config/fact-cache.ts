// Keeps what was learnt from a file between runs, so that an unchanged file is not parsed again.
import { Buffer } from 'node:buffer';
import path from 'node:path';
import { readEntry, writeEntry } from './cache-entry.ts';
import { hash } from './hash.ts';

/** What is known about a file, as JSON, by the question that was asked. `null` stands for `undefined`. */
export type Facts = Map<string, unknown>;

/** A hash of our own source, set by the build. Without a build nothing is cached. */
declare const BUILD_ID: string | undefined;
const build = typeof BUILD_ID === 'string' ? BUILD_ID : undefined;

export class FactCache {
  constructor(
    private readonly folder: string,
    private readonly version: string,
  ) {}

  static in(folder: string | undefined): FactCache | undefined {
    return folder && build ? new FactCache(folder, build) : undefined;
  }

  read(file: string, text: string): Facts {
    const entry = readEntry(this.entryOf(file), this.inputOf(text));
    return new Map(entry && (JSON.parse(entry.toString()) as [string, unknown][]));
  }

  /** Another worker may have learnt other facts about the same file, and those are kept. */
  write(file: string, text: string, facts: Facts): void {
    const body = JSON.stringify([...new Map([...this.read(file, text), ...facts])]);
    writeEntry(this.entryOf(file), this.inputOf(text), Buffer.from(body));
  }

  /** Reads one fact, or works it out and writes it. Nothing is kept if `workOut` throws. */
  remember<T>(file: string, text: string, question: string, workOut: () => T): T {
    const facts = this.read(file, text);
    if (!facts.has(question)) this.write(file, text, facts.set(question, workOut()));
    return facts.get(question) as T;
  }

  /** One entry for each path, so that the cache does not grow as a file is edited. */
  private entryOf(file: string): string {
    return path.join(this.folder, `${hash(file)}.facts`);
  }

  private inputOf(text: string): Buffer {
    return Buffer.from(`${this.version} ${text}`);
  }
}
