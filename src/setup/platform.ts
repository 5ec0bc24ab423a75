// What differs between Node and a browser, other than the runner.
import type { RealTime } from '../api/runtime/host.ts';
import type { FactCache } from '../config/fact-cache.ts';
import type { Mode } from '../config/settings.ts';
import type { FileSettings } from '../environment/file-settings.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import type { Lifecycle, Runner } from '../environment/runner.ts';
import type { Watcher } from '../environment/watcher.ts';
import type { Recorder } from '../recording/recorder.ts';
import type { AsyncContext, Timeline } from '../recording/timeline.ts';
import type { ExtensionHost } from './extension.ts';
import type * as OnDemand from './on-demand.ts';

export interface Platform {
  readonly onDemand: typeof OnDemand;
  readonly realTime: RealTime;
  modeOf(global: TestGlobal): Mode | undefined;
  readSettings(runner: Runner): FileSettings;
  createRecorder(runner: Runner, timeline: Timeline): Recorder;
  createContext(): AsyncContext;
  /** Records caught exceptions, where that is possible. Returns the function that stops. */
  listenForExceptions?(watcher: Watcher): (() => void) | undefined;
  /** Starts the extension that the run asks for, if there is one. */
  extend?(host: ExtensionHost): Lifecycle | undefined;
  /** Where what is learnt from source files is kept between runs. */
  readonly cache?: FactCache | undefined;
  onApiUse?(): void;
  onFileEnd?(): void;
  /** Writes to the run's standard error, past the console and any spy. */
  print(text: string): void;
}
