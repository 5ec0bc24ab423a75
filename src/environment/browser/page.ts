// Vitest as a runner in a browser.
import { parseSingleStack } from '@vitest/utils/source-map';
import { FINDING_ERROR } from '../../findings/finding.ts';
import type { TestGlobal } from '../native-mock.ts';
import type { FoundRunner, Lifecycle } from '../runner.ts';
import type { BrowserState, VitestModule, WorkerState } from '../vitest/internals.ts';
import { vitestRunner } from '../vitest/runner.ts';
import type { Server } from './protocol.ts';
import { ServedFiles } from './served-files.ts';

/** Without isolation, one frame runs many test files, and its sites outlive them. */
const filesByFrame = new WeakMap<TestGlobal, ServedFiles>();

/** A finding's frame is a place in the source already. Vitest would map it again, unless it finds it parsed. */
function withMappedErrors(lifecycle: Lifecycle): Lifecycle {
  const mark = (error: Error): Error => {
    const frame = parseSingleStack(String(error.stack).split('\n').at(-1) ?? '');
    return Object.assign(error, { stacks: frame && error.name === FINDING_ERROR ? [frame] : [] });
  };
  return {
    timeline: lifecycle.timeline,
    needsSource: (period, outcome) => lifecycle.needsSource?.(period, outcome) ?? true,
    endTest: (period, outcome) => lifecycle.endTest(period, outcome).map(mark),
    endFile: () => lifecycle.endFile().map(mark),
  };
}

export function findPage(
  global: TestGlobal,
  version: string,
  server: Server,
): { found: FoundRunner; files: ServedFiles } {
  const { viteConfig } = global.__vitest_browser_runner__ as BrowserState;
  const { filepath } = global.__vitest_worker__ as WorkerState;
  const api = (global.__vitest_index__ as VitestModule).TestRunner;
  const file = api?.getCurrentSuite().file;
  const files = filesByFrame.get(global) ?? new ServedFiles(viteConfig.root, server);
  filesByFrame.set(global, files);
  const open: FoundRunner['open'] = () => {
    files.startTestFile(filepath);
    const runner = vitestRunner(global, api, {
      version,
      file,
      originalPosition: (site) => files.originalPosition(site),
      fetchSources: () => files.fetch(),
    });
    return {
      ...runner,
      watch(watcher) {
        files.onFault = (error) => watcher.faults.note(error);
        runner.watch(watcher);
      },
      follow: (lifecycle) => runner.follow(withMappedErrors(lifecycle)),
    };
  };
  return { found: { global, file, open }, files };
}
