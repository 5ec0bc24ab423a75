// Vitest as a runner in a worker of Node's.
import type { Position } from '../../source/parsing/position.ts';
import type { ImportModule } from '../engine.ts';
import type { TestGlobal } from '../native-mock.ts';
import type { Runner } from '../runner.ts';
import { isBefore } from '../versions.ts';
import { isAngular } from './angular.ts';
import { hoistedPosition, transformedFile } from './hoisted.ts';
import type { RunnerApi, Task, VitestModule, WorkerState } from './internals.ts';
import { instrumentedCode } from './istanbul.ts';
import { mapPosition, stackFormatterOf, type StackFormatter } from './positions.ts';
import { vitestRunner } from './runner.ts';
import { versionIn } from './version.ts';

/** Saved in the first file, before any test can replace it. */
const formatters = new WeakMap<object, StackFormatter | undefined>();

/** The file being loaded, which distinguishes one test file run from the next. */
export const currentFileOf = (global: TestGlobal): Task | undefined =>
  (global.__vitest_worker__ as WorkerState).current;

/** Before Vitest 4.1, the runner class and its helpers have modules of their own. */
export async function findRunnerApi(global: TestGlobal, importModule: ImportModule): Promise<RunnerApi | undefined> {
  const exported = (global.__vitest_index__ as VitestModule | undefined)?.TestRunner;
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

export function workerRunner(global: TestGlobal, api: RunnerApi | undefined): Runner {
  const worker = global.__vitest_worker__ as WorkerState;
  const version = versionIn(worker.config.root);
  if (!formatters.has(global)) formatters.set(global, stackFormatterOf(global));
  const mapped = (site: Position): Position | undefined => mapPosition(formatters.get(global), site);

  function originalPosition(site: Position): Position | undefined {
    const transformed = version && isBefore(version, '3') ? transformedFile(worker, site.file) : undefined;
    const hoisted = transformed ? hoistedPosition(transformed, site) : 'mapped';
    const position = hoisted === 'mapped' ? mapped(site) : hoisted;
    // A transformer maps a file onto itself, whatever name its map gives.
    return position && { ...position, file: site.file };
  }

  return vitestRunner(global, api, {
    version,
    file: currentFileOf(global),
    ...(isAngular(worker.config)
      ? { unbundle: mapped, originalPosition: ({ file, line, column }) => ({ file, line, column }) }
      : { originalPosition, instrumentedCode: (file) => instrumentedCode(worker, file) }),
  });
}
