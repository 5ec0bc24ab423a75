import { wrapMethod } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import type { Runtime } from './internals.ts';

/** ts-jest checks types as it transforms, and would reject the changes. */
const withoutTypeCheck = (file: string, text: string): string =>
  /\.[cm]?tsx?$/.test(file) ? `// @ts-nocheck\n${text}` : text;

/** Has Jest run `replace(text)` in place of the test file's text. Its transform cache is keyed by that. */
export function replaceJestSource(runtime: Runtime, replace: (text: string) => string): void {
  // Later releases of Jest 30 have moved the method.
  const reader = (runtime as { fileCache?: object }).fileCache ?? runtime;
  requireInternals('Jest', reader, ['readFile']);
  wrapMethod(reader, 'readFile', (native) => (file) => {
    const text = native.call(reader, file) as string;
    return file === runtime._testPath ? withoutTypeCheck(file, replace(text)) : text;
  });
}
