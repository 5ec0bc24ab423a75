// `strict-doubles/setup`, as Vitest loads it.
import url from 'node:url';
import type { TestGlobal } from '../environment/native-mock.ts';
import { enterRealm } from '../environment/realm/enter.ts';

if ('__vitest_browser__' in globalThis) {
  throw new Error(
    'strict-doubles cannot watch this run: it does not support Vitest\'s browser mode. Take "strict-doubles/setup" out of the browser project\'s "setupFiles".',
  );
}

const directory = url.fileURLToPath(import.meta.url).replace(/[\\/][^\\/]*$/, '');
await enterRealm(directory).startInVitest(
  globalThis as TestGlobal,
  (specifier) => import(/* @vite-ignore */ specifier),
);
