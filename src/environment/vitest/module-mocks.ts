// Records the modules that the test file mocks, and whether anything loads them.
import type { ModuleMock } from '../../recording/records.ts';
import { plainPath } from '../../recording/site.ts';
import { wrapMethod } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';
import type { ModuleMocker, WorkerState } from './internals.ts';

export function watchVitestModuleMocks(mocker: ModuleMocker, { recorder }: Watcher, worker: WorkerState): void {
  const { config, filepath } = worker;
  const { isolate, experimental } = config;
  // Without isolation, the importer of a mocked module may be cached from an earlier file. Node's own loader does not
  // ask the mocker in the same way.
  if (isolate === false || experimental?.viteModuleRunner === false || !('getDependencyMock' in mocker)) return;
  const mocks: ModuleMock[] = [];
  wrapMethod(mocker, 'queueMock', (native) => (...args) => {
    // Only the worker's first file counts, since Vitest 3 can also turn isolation off in `poolOptions`.
    const [specifier, importer] = args as [string, string];
    const mock = plainPath(importer) === plainPath(filepath) ? recorder.mockModule(specifier) : undefined;
    if (mock) mocks.push(mock);
    return native.apply(mocker, args);
  });
  // Two specifiers may mean one module, and Vitest keeps only the last.
  const ids = new Map<unknown, unknown>();
  wrapMethod(mocker, 'mockPath', (native) => (...args) => {
    ids.set(args[0], args[1]);
    return native.apply(mocker, args);
  });
  // Each import looks its module up here.
  wrapMethod(mocker, 'getDependencyMock', (native) => (id) => {
    const found = native.call(mocker, id) as { raw: string } | undefined;
    if (found) for (const mock of mocks) mock.loaded ||= ids.get(mock.specifier) === ids.get(found.raw);
    return found;
  });
}
