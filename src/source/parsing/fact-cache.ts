// Keeps what was learnt from a file between runs, so that an unchanged file is not parsed again.
// Any entry may be missing, stale or broken, and is then worked out anew.
import fs from 'node:fs';
import path from 'node:path';
import { writeToCache } from '../../config/cache-folder.ts';
import { hash } from '../../config/hash.ts';
import type { Facts } from './source-file.ts';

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
    try {
      const [stamp, body = ''] = fs.readFileSync(this.entryOf(file), 'utf8').split('\n');
      return new Map(stamp === this.stampOf(text, body) ? (JSON.parse(body) as [string, unknown][]) : []);
    } catch {
      return new Map();
    }
  }

  /** Another worker may have learnt other facts about the same file, and those are kept. */
  write(file: string, text: string, facts: Facts): void {
    const body = JSON.stringify([...new Map([...this.read(file, text), ...facts])]);
    writeToCache(this.entryOf(file), `${this.stampOf(text, body)}\n${body}`);
  }

  /** One entry for each path, so that the cache does not grow as a file is edited. */
  private entryOf(file: string): string {
    return path.join(this.folder, `${hash(file)}.facts`);
  }

  private stampOf(text: string, body: string): string {
    return `${this.version} ${hash(text)} ${hash(body)}`;
  }
}
