// Version 1 of the baseline file: its shape, its checks, and the layout in which we write it.
import { RULE_NAMES } from '../../config/catalog.ts';
import { isRecord, unknown, type Mistake } from '../../config/validate.ts';
import type { Entry } from './entry.ts';

const VERSION = 1;
const KEYS = ['$schema', 'version', 'files'];
/** In the order in which an entry is written and sorted. */
const ENTRY_KEYS = ['test', 'common', 'rule', 'double', 'code'];

export interface Stored {
  version: typeof VERSION;
  files: Record<string, Omit<Entry, 'file'>[]>;
}

type Path = Mistake['path'];

function* checkKeys(value: object, path: Path, keys: readonly string[]): Generator<Mistake> {
  for (const key of Object.keys(value)) {
    const message = unknown('key', key, keys);
    if (message) yield { path: [...path, key], inKey: true, message };
  }
}

function* checkEntry(entry: unknown, path: Path): Generator<Mistake> {
  if (!isRecord(entry)) return yield { path, message: 'an entry must be an object.' };
  yield* checkKeys(entry, path, ENTRY_KEYS);
  for (const key of ['rule', 'code']) if (!(key in entry)) yield { path, message: `the entry has no "${key}".` };
  for (const [key, value] of Object.entries(entry)) {
    const isRight = key === 'common' ? value === true : typeof value === 'string';
    if (!isRight)
      yield { path: [...path, key], message: `"${key}" must be ${key === 'common' ? 'true' : 'a string'}.` };
  }
  const message = unknown('rule', entry.rule, RULE_NAMES);
  if (message) yield { path: [...path, 'rule'], message };
}

function* check(value: unknown): Generator<Mistake> {
  if (!isRecord(value)) return yield { path: [], message: 'a baseline must be an object with "version" and "files".' };
  if (typeof value.version === 'number' && value.version > VERSION) {
    const message = `this is a version ${value.version} baseline, and this strict-doubles reads version ${VERSION}. Update strict-doubles.`;
    yield { path: ['version'], message };
  }
  yield* checkKeys(value, [], KEYS);
  if (value.version !== VERSION) yield { path: ['version'], message: `"version" must be ${VERSION}.` };
  if (!isRecord(value.files))
    return yield { path: ['files'], message: '"files" must be an object of paths and lists.' };
  for (const [file, entries] of Object.entries(value.files)) {
    if (!Array.isArray(entries)) return yield { path: ['files', file], message: "a file's entries must be a list." };
    for (const [index, entry] of entries.entries()) yield* checkEntry(entry, ['files', file, index]);
  }
}

export const findBaselineMistake = (value: unknown): Mistake | undefined => check(value).next().value ?? undefined;

/** With `only`, just the entries of that file. */
export const entriesOf = ({ files }: Stored, only?: string): Entry[] =>
  Object.entries(files).flatMap(([path, entries]) => {
    const file = path.replaceAll('\\', '/').replace(/^\.\//, '').normalize();
    return only === undefined || file === only ? entries.map((entry) => ({ ...entry, file })) : [];
  });

function renderEntry(entry: Entry): string {
  const keys = (ENTRY_KEYS as (keyof Entry)[]).filter((key) => entry[key] !== undefined);
  return `      { ${keys.map((key) => `"${key}": ${JSON.stringify(entry[key])}`).join(', ')} }`;
}

/** Sorted by code unit, one entry per line and no totals, so that changes for different files merge cleanly. */
export function renderBaseline(entries: readonly Entry[]): string {
  const lines = new Map<string, string[]>();
  for (const entry of entries) {
    if (!lines.get(entry.file)?.push(renderEntry(entry))) lines.set(entry.file, [renderEntry(entry)]);
  }
  const groups = [...lines.keys()]
    .sort()
    .map((file) => `    ${JSON.stringify(file)}: [\n${lines.get(file)?.sort().join(',\n')}\n    ]`);
  const files = groups.length > 0 ? `{\n${groups.join(',\n')}\n  }` : '{}';
  return `{\n  "version": ${VERSION},\n  "files": ${files}\n}\n`;
}
