// Records the modules that the test file mocks, and whether anything loads them.
import type { ModuleMock } from '../../recording/records.ts';
import { wrapMethod } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';
import type { Runtime } from './internals.ts';

/**
 * Jest keys its mocks by a resolved id, which it sets in a map for `mock` and looks up there for each `require`. Watching
 * the map adds no frame to the stack of a loading module. Without these internals, nothing is recorded.
 */
export function watchJestModuleMocks(runtime: Runtime, { recorder }: Watcher): void {
  const explicit = runtime._explicitShouldMock ?? runtime.mockState?.explicitCjsMock;
  const factories = runtime._mockFactories ?? runtime.mockState?.cjsFactories;
  if (!explicit || !factories) return;
  const mocks = new Map<unknown, ModuleMock[]>();
  let lastId: unknown;
  wrapMethod(explicit, 'set', (set) => (id, value) => set.call(explicit, (lastId = id), value));
  // `requireMock` goes straight to the factory.
  for (const map of [explicit, factories]) {
    wrapMethod(map, 'get', (get) => (id) => {
      for (const mock of mocks.get(id) ?? []) mock.loaded = true;
      return get.call(map, id);
    });
  }

  const watchObject = (jest: object): void => {
    for (const method of ['mock', 'doMock']) {
      wrapMethod(jest, method, (native) => (...args) => {
        const result = native(...args);
        const mock = recorder.mockModule(String(args[0]));
        if (mock) mocks.set(lastId, [...(mocks.get(lastId) ?? []), mock]);
        return result;
      });
    }
  };
  const [owner, key] = runtime.jestGlobals
    ? [runtime.jestGlobals, 'buildJestObject']
    : [runtime, '_createJestObjectFor'];
  wrapMethod(owner, key, (create) => (from) => {
    const jest = create.call(owner, from) as object;
    if (from === runtime._testPath) watchObject(jest);
    return jest;
  });
}
