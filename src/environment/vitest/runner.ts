import { META_KEY } from '../../findings/channel.ts';
import { plainPath } from '../../recording/site.ts';
import { watchMockObjects } from '../libraries/mock-objects.ts';
import type { Method, TestGlobal } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import type { Runner } from '../runner.ts';
import { checkHooks } from '../self-check.ts';
import { requireVersion } from '../versions.ts';
import { VitestAutomocks } from './automocks.ts';
import { VitestDoubles } from './doubles.ts';
import type { ModuleMocker, RunnerApi, Task, VitestModule, WorkerState } from './internals.ts';
import { VitestLifecycle, type FetchSources } from './lifecycle.ts';
import { watchVitestMatchers } from './matchers.ts';
import { watchVitestModuleMocks } from './module-mocks.ts';
import { watchWhen } from './when.ts';

/** What differs between a worker of Node's and a browser. */
export interface VitestHost extends Pick<Runner, 'originalPosition' | 'instrumentedCode' | 'unbundle'> {
  readonly version: string | undefined;
  /** The task of the test file that is being loaded. */
  readonly file: Task | undefined;
  /** Present in a browser. */
  readonly fetchSources?: FetchSources;
}

const vitestOf = (global: TestGlobal): VitestModule | undefined => global.__vitest_index__ as VitestModule | undefined;
const workerOf = (global: TestGlobal): WorkerState => global.__vitest_worker__ as WorkerState;

/**
 * Vitest numbers all calls with a counter that cannot be put back, so a scratch call would show in `invocationCallOrder`. That
 * part of the self-check waits here until no test is left to see it, or until the run fails anyway.
 */
const pendingChecks = new WeakMap<TestGlobal, () => void>();

export function vitestRunner(global: TestGlobal, api: RunnerApi | undefined, host: VitestHost): Runner {
  const worker = workerOf(global);
  const { version, originalPosition, instrumentedCode, unbundle, fetchSources } = host;
  if (version) requireVersion('Vitest', version);
  requireInternals('Vitest', global, ['__vitest_index__']);
  requireInternals('Vitest', api, ['getCurrentSuite', 'getSuiteHooks', 'getTestFn']);
  requireInternals('Vitest', api?.prototype, ['onBeforeRunSuite', 'onBeforeTryTask']);
  requireInternals('Vitest', host.file, ['filepath', 'meta']);
  const file = host.file as Task;
  const events = new VitestLifecycle(global, api as RunnerApi, worker, file, fetchSources);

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
    checkCalls(moment) {
      if (moment === 'end' && worker.config.isolate === false) return;
      pendingChecks.get(global)?.();
      pendingChecks.delete(global);
    },
    follow: (lifecycle) => events.follow(lifecycle),
    originalPosition,
    instrumentedCode,
    unbundle,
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
      watchVitestMatchers(vitestOf(global) as VitestModule, watcher, global);
      const check = { runner: 'Vitest', mock: (vi.fn as Method)() } as const;
      checkHooks(watcher, check);
      pendingChecks.set(global, () => checkHooks(watcher, { ...check, aroundCalls: (calls) => calls() }));
    },
  };
}
