import { wrapMethod } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import type { Runtime } from './internals.ts';
import { transformedCode } from './runtime.ts';
import { positionMapFor, type PositionMap } from './source-map.ts';

interface Reader {
  /** The texts that Jest has read, which it also hands to transformers. */
  _cacheFS?: Map<string, string>;
  strings?: Map<string, string>;
}

/** ts-jest takes the text from the cache of the first test file in its worker, and not from its argument. */
const caches = new Set<Map<string, string>>();

/** ts-jest checks types as it transforms, and would reject the changes. */
const withoutTypeCheck = (file: string, text: string): string =>
  /\.[cm]?tsx?$/.test(file) ? `// @ts-nocheck\n${text}` : text;

/**
 * Has Jest run `replace(text)` in place of the test file's text. Its transform cache is keyed by what it runs. Returns the
 * map for positions in the test file: the usual one rejects each line that differs from the file on disk.
 */
export function replaceJestSource(runtime: Runtime, replace: (text: string) => string): PositionMap {
  const testFile = runtime._testPath;
  let ran: { text: string; addedLines: number } | undefined;
  let map: PositionMap | undefined;
  // Later releases of Jest 30 have moved the reading of files.
  const reader = (runtime as { fileCache?: Reader }).fileCache ?? (runtime as Reader);
  requireInternals('Jest', reader, ['readFile']);
  caches.add(reader._cacheFS ?? reader.strings ?? new Map());
  wrapMethod(reader, 'readFile', (native) => (file) => {
    const text = native.call(reader, file) as string;
    const replaced = file === testFile ? replace(text) : text;
    if (replaced === text) return text;
    const toRun = withoutTypeCheck(testFile, replaced);
    ran ??= { text: toRun, addedLines: toRun === replaced ? 0 : 1 };
    for (const cache of caches) cache.set(testFile, toRun);
    return toRun;
  });
  return (generated) => {
    const mapFile = runtime.getSourceMaps()?.get(testFile);
    map ??= positionMapFor(testFile, mapFile, transformedCode(runtime, testFile), ran?.text);
    const position = map(generated);
    return position && { ...position, line: position.line - (ran?.addedLines ?? 0) };
  };
}
