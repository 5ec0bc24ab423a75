// Reads the settings of one test file, and connects its runner to a session.
import { AsyncLocalStorage } from 'node:async_hooks';
import { loadConfig } from '../config/config-file.ts';
import { isWithin } from '../config/folders.ts';
import type { Mode } from '../config/settings.ts';
import { readMode } from '../config/validate.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import type { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import type { Runner } from '../environment/runner.ts';
import { Watcher } from '../environment/watcher.ts';
import { COLLECTOR_VARIABLE, type Collector } from '../findings/baseline/collector.ts';
import { CHANNEL_VARIABLE, type Channel } from '../findings/channel.ts';
import { Recorder } from '../recording/recorder.ts';
import { plainPath, Sites } from '../recording/site.ts';
import { Timeline } from '../recording/timeline.ts';
import { takeSnapshot } from '../values/take-snapshot.ts';
import type * as OnDemand from './on-demand.ts';
import { Session } from './session.ts';

/** Without isolation, one global serves many test files, and is hooked once. */
const watchers = new WeakMap<TestGlobal, Watcher>();

export const isWatched = (global: TestGlobal): boolean => watchers.has(global);

/** Read from the tests' own `process.env`, which an earlier setup file may have changed. */
const variable = (global: TestGlobal, name: string): string | undefined => (global.process ?? process).env[name];

export const modeOf = (global: TestGlobal): Mode | undefined => readMode(variable(global, 'STRICT_DOUBLES'));

/** Without the reporter, the run's root is the working directory if that contains the project. */
const runRootFor = ({ root }: Runner): string => (isWithin(process.cwd(), root) ? process.cwd() : root);

export function openSession(runner: Runner, originals: OriginalBuiltins, onDemand: typeof OnDemand): Session {
  const { global } = runner;
  const channel = (JSON.parse(variable(global, CHANNEL_VARIABLE) ?? 'null') as Channel | null) ?? undefined;
  const runRoot = channel?.root ?? runRootFor(runner);
  const mode = modeOf(global);
  const config = mode === 'off' ? { root: runRoot, config: {}, searched: [] } : loadConfig(runner.root, runRoot);
  const timeline = new Timeline(
    () => runner.currentBlock(),
    () => new AsyncLocalStorage(),
  );

  let watcher = watchers.get(global);
  if (!watcher) {
    const { unbundle } = runner;
    const sites = new Sites(
      plainPath(runner.root),
      plainPath(__dirname),
      unbundle && ((site) => originals.use(() => unbundle(site))),
    );
    watcher = new Watcher(new Recorder(sites, timeline, takeSnapshot), originals, global);
    runner.watch(watcher);
    watchers.set(global, watcher);
  }
  watcher.faults.reset();
  watcher.recorder.timeline = timeline;
  watcher.keepsFailures = channel !== undefined || runner.keepsRecords;

  const collector = variable(global, COLLECTOR_VARIABLE) as Collector | undefined;
  const session = new Session(runner, watcher, onDemand, { ...config, mode, channel, runRoot, collector });
  runner.follow(session);
  return session;
}
