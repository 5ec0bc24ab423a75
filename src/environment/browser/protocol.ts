// What a page and Vitest's server say to each other, through one browser command.
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import type { FileSettings } from '../file-settings.ts';
import type { TestGlobal } from '../native-mock.ts';

export const COMMAND = '__strictDoubles';

export interface PageSettings extends FileSettings {
  vitestVersion: string;
}

export interface ServedFile {
  file: string;
  text: string;
  /** Absent if no transform has moved its code. */
  map: EncodedSourceMap | undefined;
}

/** Each call is one round trip. */
export interface Server {
  /** The engine's code, and its path. */
  engine(): Promise<{ file: string; code: string }>;
  /** Rejects if the config or the baseline is broken. */
  settings(testFile: string): Promise<PageSettings>;
  /** `files`, and the project's files that `importers` import. Leaves out those that Vite has not served, or would refuse. */
  files(files: string[], importers: string[]): Promise<ServedFile[]>;
  print(text: string): Promise<void>;
}

/** What the bundle for browsers offers to the setup file. */
export interface PageEngine {
  startInPage(global: TestGlobal, settings: PageSettings, server: Server): void;
}
