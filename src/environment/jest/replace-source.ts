import { wrapMethod } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import type { Runtime } from './internals.ts';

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

/** Has Jest run `replace(text)` in place of the test file's text. Its transform cache is keyed by what it runs. */
export function replaceJestSource(runtime: Runtime, replace: (text: string) => string): void {
  // Later releases of Jest 30 have moved the reading of files.
  const reader = (runtime as { fileCache?: Reader }).fileCache ?? (runtime as Reader);
  requireInternals('Jest', reader, ['readFile']);
  caches.add(reader._cacheFS ?? reader.strings ?? new Map());
  wrapMethod(reader, 'readFile', (native) => (file) => {
    const text = native.call(reader, file) as string;
    const replaced = file === runtime._testPath ? replace(text) : text;
    if (replaced === text) return text;
    const toRun = withoutTypeCheck(runtime._testPath, replaced);
    for (const cache of caches) cache.set(runtime._testPath, toRun);
    return toRun;
  });
}
