// Finds the runner that is loading a test file.
import type { ImportModule } from './engine.ts';
import { jestRunner } from './jest/runner.ts';
import { listenForRuntime, type FoundRuntime } from './jest/runtime.ts';
import type { TestGlobal } from './native-mock.ts';
import { UnsupportedError } from './requirements.ts';
import type { FoundRunner, Runner } from './runner.ts';
import { currentFileOf, findRunnerApi, workerRunner } from './vitest/worker.ts';

const isVitest = (global: TestGlobal): boolean => '__vitest_worker__' in global;

export function findJest(global: TestGlobal, loadSomething: () => unknown): FoundRunner {
  let found: FoundRuntime | undefined;
  const stop = listenForRuntime('requireModule', (candidate) => Boolean((found = candidate)));
  try {
    loadSomething();
  } finally {
    stop();
  }
  function open(): Runner {
    if (found) return jestRunner(found);
    throw new UnsupportedError(
      isVitest(global)
        ? 'Vitest loaded the setup file that is meant for Jest'
        : 'it runs under Jest and Vitest, and found neither',
      'List "strict-doubles/setup", spelled just so, in the "setupFiles" of one of them',
    );
  }
  return { global, file: 'jest', open };
}

/** Jest creates the test environment just before the runtime, whose constructor ends by calling `resetModules`. */
export function awaitJestOf(environment: object, onFound: (found: FoundRunner) => void): () => void {
  return listenForRuntime('resetModules', (found) => {
    if (found.runtime._environment !== environment) return false;
    onFound({ global: found.runtime._environment.global, file: 'jest', open: () => jestRunner(found) });
    return true;
  });
}

export async function findVitest(global: TestGlobal, importModule: ImportModule): Promise<FoundRunner> {
  if (!isVitest(global)) return findJest(global, () => undefined);
  const api = await findRunnerApi(global, importModule);
  return { global, file: currentFileOf(global), open: () => workerRunner(global, api) };
}
