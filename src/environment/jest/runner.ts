import fs from 'node:fs';
import path from 'node:path';
import { freezesSnapshots, recordFileName } from '../../findings/channel.ts';
import { plainPath } from '../../recording/site.ts';
import type { Expect } from '../expect.ts';
import { watchMockObjects } from '../libraries/mock-objects.ts';
import { requireInternals } from '../requirements.ts';
import type { Runner } from '../runner.ts';
import { requireVersion } from '../versions.ts';
import type { Watcher } from '../watcher.ts';
import { Automocks } from './automocks.ts';
import { hasCircusLoaded, listenToCircus, requireCircus } from './circus.ts';
import { watchJestDoubles } from './doubles.ts';
import { isEarlyConcurrentTest, projectIdOf } from './legacy.ts';
import { JestLifecycle } from './lifecycle.ts';
import { registryOf, watchJestMatchers } from './matchers.ts';
import { watchJestModuleMocks } from './module-mocks.ts';
import { RUNTIME_INTERNALS, transformedCode, type FoundRuntime } from './runtime.ts';
import { freezeSnapshots } from './snapshots.ts';
import { positionMapFor, type PositionMap } from './source-map.ts';

export function jestRunner({ runtime, version }: FoundRuntime): Runner {
  requireVersion('Jest', version);
  requireInternals('Jest', runtime, RUNTIME_INTERNALS);
  requireCircus(runtime);
  const { global, moduleMocker } = runtime._environment;
  const events = new JestLifecycle(global);
  const maps = new Map<string, PositionMap>();
  let watcher: Watcher;

  return {
    global,
    version: `Jest ${version}`,
    testFile: plainPath(runtime._testPath),
    root: runtime._config.rootDir,
    keepsRecords: false,
    jestRuntime: runtime,
    currentBlock: () => events.currentBlock(),
    tests: () => events.tests(),
    expect: () => (runtime.requireModuleOrMock(runtime._testPath, '@jest/globals') as { expect: Expect }).expect,
    assertionCounters: () => [registryOf(global).state],

    watch(given) {
      watcher = given;
      const automocks = new Automocks(runtime, watcher);
      watchJestDoubles(moduleMocker, watcher, automocks);
      automocks.watch();
      watchJestModuleMocks(runtime, watcher);
      watchMockObjects(watcher, global, runtime._testPath);
      if (hasCircusLoaded(runtime)) watchJestMatchers(global, watcher);
    },

    follow(lifecycle) {
      listenToCircus(runtime, (event, state) => {
        // The matchers load with circus.
        if (event.name === 'setup') watchJestMatchers(global, watcher);
        if (event.name === 'run_start' && freezesSnapshots(process.env)) freezeSnapshots(global);
        if (isEarlyConcurrentTest(event, version)) watcher.faults.stopped ??= 'concurrent';
        events.handle(event, state, lifecycle);
      });
    },

    originalPosition({ file, line, column }) {
      const key = path.normalize(file);
      if (!maps.has(key))
        maps.set(key, positionMapFor(key, runtime.getSourceMaps()?.get(key), transformedCode(runtime, key)));
      return maps.get(key)?.({ file, line, column });
    },

    // The name of a map's file is Jest's cache key. `resetModules` makes Jest forget the code.
    sourceMapId(file) {
      const key = path.normalize(file);
      const mapFile = runtime.getSourceMaps()?.get(key);
      if (!mapFile) return undefined;
      const size = transformedCode(runtime, key)?.length ?? fs.statSync(mapFile, { throwIfNoEntry: false })?.size;
      return size === undefined ? undefined : `${path.basename(mapFile)} ${size}`;
    },

    deliver(record, channel) {
      // A Jest process started by a test inherits the variable, and may outlive the directory.
      if (!channel?.directory || !fs.existsSync(channel.directory)) return;
      fs.writeFileSync(
        path.join(channel.directory, recordFileName(projectIdOf(runtime._config), runtime._testPath)),
        JSON.stringify(record),
      );
    },
  };
}
