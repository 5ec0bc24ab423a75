// `strict-doubles/setup`, as Vitest loads it. It also loads outside Node, so it imports Node's modules only when there.
import { HANDLE_KEY, type SetupHandle } from '../api/handle.ts';
import { enterPage } from '../environment/browser/enter.ts';
import type { ImportModule } from '../environment/engine.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import { enterRealm, type NodeModules } from '../environment/realm/enter.ts';
import { BROWSER, foreignHostOf } from '../environment/vitest/hosts.ts';

const importModule: ImportModule = (specifier) => import(/* @vite-ignore */ specifier);

/** `configure` and `lenient` may be in files that projects share, so they do nothing rather than fail. */
const idleHandle = (host: string): SetupHandle => ({
  file: undefined,
  off: true,
  configure: () => undefined,
  lenient: () => {},
  imported: () => {},
  runtime() {
    throw new Error(`strict-doubles: its doubles and matchers need the setup, which checks nothing here in ${host}.`);
  },
});

async function start(): Promise<void> {
  const [module, vm, url] = await Promise.all(['node:module', 'node:vm', 'node:url'].map(importModule));
  const { fileURLToPath } = url as typeof import('node:url');
  const directory = fileURLToPath(import.meta.url).replace(/[\\/][^\\/]*$/, '');
  await enterRealm(directory, { module, vm } as NodeModules).startInVitest(globalThis as TestGlobal, importModule);
}

const host = foreignHostOf(globalThis);
if (!host) await start();
else if (host !== BROWSER || !(await enterPage(globalThis as TestGlobal)))
  Object.defineProperty(globalThis, HANDLE_KEY, { value: idleHandle(host), configurable: true });
