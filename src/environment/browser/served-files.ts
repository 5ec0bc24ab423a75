// The project's files that have run in a frame. Their text and maps come from the server, once something needs them.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { isInPackage } from '../../recording/site.ts';
import type { Position } from '../../source/parsing/position.ts';
import { texts } from './node/fs.ts';
import type { ServedFile, Server } from './protocol.ts';

export class ServedFiles {
  /** Set once the frame is watched. A failed request is a fault of ours, and must not end the run. */
  onFault: ((error: unknown) => void) | undefined;
  private readonly known = new Set<string>();
  private readonly asked = new Set<string>();
  private readonly maps = new Map<string, TraceMap | undefined>();
  /** A test file's imports come with it, since `when` and `verify` in a helper cannot wait for its source. */
  private importers: string[] = [];

  constructor(
    readonly root: string,
    private readonly server: Server,
  ) {}

  startTestFile(file: string): void {
    // A file may have been saved since it was last read.
    texts.clear();
    this.asked.clear();
    this.maps.clear();
    this.add(file);
    this.importers = [file];
  }

  add(file: string): void {
    if (!isInPackage(file, this.root)) this.known.add(file);
  }

  /** Returns `undefined` if the page has every file already. */
  fetch(): Promise<void> | undefined {
    const missing = [...this.known].filter((file) => !this.asked.has(file));
    if (missing.length === 0) return undefined;
    for (const file of missing) this.asked.add(file);
    return this.server
      .files(missing, this.importers.splice(0))
      .then((files) => files.forEach((file) => this.keep(file)))
      .catch(this.onFault);
  }

  private keep({ file, text, map }: ServedFile): void {
    this.asked.add(file);
    texts.set(file, text);
    this.maps.set(file, map && new TraceMap(map));
  }

  originalPosition({ file, line, column }: Position): Position | undefined {
    if (!this.maps.has(file)) return undefined;
    const map = this.maps.get(file);
    if (!map) return { file, line, column };
    const found = originalPositionFor(map, { line, column: column - 1 });
    return found.line === null ? undefined : { file, line: found.line, column: found.column + 1 };
  }
}
