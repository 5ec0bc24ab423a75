// How a tool, such as `audit`, takes part in a test file without the core knowing it. Besides the runner's events, an
// extension may use `Timeline.observer`, `Watcher.collectAlso` and `Watcher.guardCalls`, which last for one file.
import type { Settings } from '../config/settings.ts';
import type { Lifecycle, Runner } from '../environment/runner.ts';
import type { Watcher } from '../environment/watcher.ts';

export interface ExtensionHost {
  /** Judges the file as usual, if the extension passes the runner's events on to it. */
  readonly session: Lifecycle & { readonly settings: Settings };
  readonly runner: Runner;
  readonly watcher: Watcher;
}

/** The exports of an extension's bundle. */
export interface Extension {
  /** Returns what gets the runner's events in place of the session. `argument` comes from the command. */
  extend(host: ExtensionHost, argument: string): Lifecycle;
}
