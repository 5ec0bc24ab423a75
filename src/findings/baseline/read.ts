import fs from 'node:fs';
import type { LoadedConfig } from '../../config/config-file.ts';
import { parseJson, readText } from '../../config/json-file.ts';
import type { Entry } from './entry.ts';
import { entriesOf, findBaselineMistake, renderBaseline, type Stored } from './format.ts';
import { entryPath, locateBaseline, type BaselineLocation } from './location.ts';

/** The part of the baseline that is about one test file. */
export interface FileBaseline {
  location: BaselineLocation;
  /** Absent when there is no baseline. */
  entries: readonly Entry[] | undefined;
}

/** A worker that runs many test files parses the baseline once. */
let last: { text: string; entries: readonly Entry[] } | undefined;

/** A file in our own layout has no comment and no repeated key, so it needs no tolerant parser, which is slow to load. */
function parseAsWritten(text: string): Entry[] | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  const entries = findBaselineMistake(value) ? undefined : entriesOf(value as Stored);
  return entries && renderBaseline(entries) === text.replaceAll('\r\n', '\n') ? entries : undefined;
}

/** Returns `undefined` if the file does not exist. Throws, with the position, if it is invalid. */
export function readBaseline(file: string): readonly Entry[] | undefined {
  if (!fs.existsSync(file)) return undefined;
  const text = readText(file);
  if (last?.text !== text) {
    last = { text, entries: parseAsWritten(text) ?? entriesOf(parseJson(file, text, findBaselineMistake) as Stored) };
  }
  return last.entries;
}

export function readFileBaseline(config: LoadedConfig, testFile: string): FileBaseline {
  const location = locateBaseline(config);
  const own = entryPath(location, testFile);
  return { location, entries: readBaseline(location.file)?.filter(({ file }) => file === own) };
}
