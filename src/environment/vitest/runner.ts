import { META_KEY } from '../../findings/channel.ts';
import { plainPath } from '../../recording/site.ts';
import type { Position } from '../../source/position.ts';
import type { ImportModule } from '../engine.ts';
import { watchMockObjects } from '../libraries/mock-objects.ts';
import type { Method, TestGlobal } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import type { Runner } from '../runner.ts';
import { isBefore, requireVersion } from '../versions.ts';
import { isAngular } from './angular.ts';
import { VitestAutomocks } from './automocks.ts';
import { VitestDoubles } from './doubles.ts';
import { hoistedPosition, transformedFile } from './hoisted.ts';
import type { ModuleMocker, RunnerApi, Task, VitestModule, WorkerState } from './internals.ts';
import { VitestLifecycle } from './lifecycle.ts';
import { watchVitestMatchers } from './matchers.ts';
import { watchVitestModuleMocks } from './module-mocks.ts';
import { mapPosition, stackFormatterOf, type StackFormatter } from './positions.ts';
import { versionIn } from './version.ts';
import { watchWhen } from './when.ts';

/** Saved in the first file, before any test can replace it. */
const formatters = new WeakMap<object, StackFormatter | undefined>();

const vitestOf = (global: TestGlobal): VitestModule | undefined => global.__vitest_index__ as VitestModule | undefined;
const workerOf = (global: TestGlobal): WorkerState => global.__vitest_worker__ as WorkerState;

/** The file being loaded, which distinguishes one test file run from the next. */
export const currentFileOf = (global: TestGlobal): Task | undefined => workerOf(global).current;

/** Before Vitest 4.1, the runner class and its helpers have modules of their own. */
export async function findRunnerApi(global: TestGlobal, importModule: ImportModule): Promise<RunnerApi | undefined> {
  const exported = vitestOf(global)?.TestRunner;
  if (exported) return exported;
  try {
    const [runners, suite] = await Promise.all([importModule('vitest/runners'), importModule('vitest/suite')]);
    const { getCurrentSuite, getHooks: getSuiteHooks, getFn: getTestFn } = suite;
    const { prototype } = runners.VitestTestRunner as RunnerApi;
    return { prototype, getCurrentSuite, getSuiteHooks, getTestFn } as RunnerApi;
  } catch {
    return undefined;
  }
}

export function vitestRunner(global: TestGlobal, api: RunnerApi | undefined): Runner {
  const worker = workerOf(global);
  const version = versionIn(worker.config.root);
  if (version) requireVersion('Vitest', version);
  requireInternals('Vitest', global, ['__vitest_index__']);
  requireInternals('Vitest', api, ['getCurrentSuite', 'getSuiteHooks', 'getTestFn']);
  requireInternals('Vitest', api?.prototype, ['onBeforeRunSuite', 'onBeforeTryTask']);
  requireInternals('Vitest', worker.current, ['filepath', 'meta']);
  const file = worker.current as Task;
  const events = new VitestLifecycle(global, api as RunnerApi, worker, file);
  if (!formatters.has(global)) formatters.set(global, stackFormatterOf(global));
  const mapped = (site: Position): Position | undefined => mapPosition(formatters.get(global), site);

  function originalPosition(site: Position): Position | undefined {
    const transformed = version && isBefore(version, '3') ? transformedFile(worker, site.file) : undefined;
    const hoisted = transformed ? hoistedPosition(transformed, site) : 'mapped';
    const position = hoisted === 'mapped' ? mapped(site) : hoisted;
    // A transformer maps a file onto itself, whatever name its map gives.
    return position && { ...position, file: site.file };
  }

  return {
    global,
    version: `Vitest ${version ?? 'of an unknown version'}`,
    testFile: plainPath(worker.filepath),
    root: worker.config.root,
    keepsRecords: true,
    currentBlock: () => events.currentBlock(),
    tests: () => events.tests(),
    expect: () => (vitestOf(global) as VitestModule).expect,
    assertionCounters(test) {
      // A test that uses the `expect` from its context has its assertions counted there.
      const context = events.taskOf(test)?.context;
      const expects = [(vitestOf(global) as VitestModule).expect, ...(context?._local ? [context.expect] : [])];
      return expects.map((expect) => expect.getState());
    },
    follow: (lifecycle) => events.follow(lifecycle),
    ...(isAngular(worker.config)
      ? { unbundle: mapped, originalPosition: ({ file, line, column }) => ({ file, line, column }) }
      : { originalPosition }),
    deliver: (record) => void (file.meta[META_KEY] = global.JSON.parse(JSON.stringify(record))),

    watch(watcher) {
      const { vi } = vitestOf(global) as VitestModule;
      const doubles = new VitestDoubles(watcher, (vi.fn as Method)());
      const automocks = new VitestAutomocks(watcher, doubles, () => workerOf(global));
      doubles.watchCreation(vi);
      automocks.watchMockObject(vi);
      const mocker = global.__vitest_mocker__ as ModuleMocker | undefined;
      if (mocker) automocks.watchMocker(mocker);
      if (mocker) watchVitestModuleMocks(mocker, watcher, worker);
      watchMockObjects(watcher, global, worker.filepath);
      watchWhen(vi, watcher, global);
      watchVitestMatchers(vitestOf(global) as VitestModule, watcher);
    },
  };
}
