import fs from 'node:fs';
import type { LoadedConfig } from '../../config/config-file.ts';
import type { FactCache } from '../../config/fact-cache.ts';
import { readJson } from '../../config/json-file.ts';
import type { Entry } from './entry.ts';
import { entriesOf, findBaselineMistake, type Stored } from './format.ts';
import { entryPath, locateBaseline, type BaselineLocation } from './location.ts';

/** The part of the baseline that is about one test file. */
export interface FileBaseline {
  location: BaselineLocation;
  /** Absent when there is no baseline. */
  entries: readonly Entry[] | undefined;
}

const readStored = (file: string, cache?: FactCache): Stored | undefined =>
  fs.existsSync(file) ? (readJson(file, 'baseline', findBaselineMistake, cache) as Stored) : undefined;

/** Returns `undefined` if the file does not exist. Throws, with the position, if it is invalid. */
export function readBaseline(file: string, cache?: FactCache): readonly Entry[] | undefined {
  const stored = readStored(file, cache);
  return stored && entriesOf(stored);
}

export function readFileBaseline(config: LoadedConfig, testFile: string, cache?: FactCache): FileBaseline {
  const location = locateBaseline(config);
  const stored = readStored(location.file, cache);
  return { location, entries: stored && entriesOf(stored, entryPath(location, testFile)) };
}
