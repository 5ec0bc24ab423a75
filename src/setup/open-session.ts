// Connects the runner of one test file to a session.
import type { TestGlobal } from '../environment/native-mock.ts';
import type { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import type { Runner } from '../environment/runner.ts';
import { Watcher } from '../environment/watcher.ts';
import { Timeline } from '../recording/timeline.ts';
import type { Platform } from './platform.ts';
import { Session } from './session.ts';

/** Without isolation, one global serves many test files, and is hooked once. */
const watchers = new WeakMap<TestGlobal, Watcher>();

export const isWatched = (global: TestGlobal): boolean => watchers.has(global);

export function openSession(runner: Runner, originals: OriginalBuiltins, platform: Platform): Session {
  const { global } = runner;
  const settings = platform.readSettings(runner);
  const timeline = new Timeline(() => runner.currentBlock(), platform.createContext);

  let watcher = watchers.get(global);
  if (!watcher) {
    watcher = new Watcher(platform.createRecorder(runner, timeline), originals, global);
    runner.watch(watcher);
    watchers.set(global, watcher);
  }
  watcher.startFile(timeline);
  watcher.keepsFailures = settings.channel !== undefined || runner.keepsRecords;

  const session = new Session(runner, watcher, platform, settings);
  runner.follow(platform.extend?.({ session, runner, watcher }) ?? session);
  return session;
}
