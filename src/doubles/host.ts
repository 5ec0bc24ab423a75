import type { Runner } from '../environment/runner.ts';
import type { Watcher } from '../environment/watcher.ts';
import type { Channel } from '../findings/channel.ts';
import type { Explainer } from '../judge/explainer.ts';
import type { Judge } from '../judge/judge.ts';

/** Timers that fake timers do not replace. */
export interface RealTime {
  setTimeout(work: () => void, ms: number): NodeJS.Timeout;
  clearTimeout(timer: NodeJS.Timeout | undefined): void;
  now(): number;
}

/** What the setup lends to the API for one test file. */
export interface Host {
  readonly runner: Runner;
  readonly watcher: Watcher;
  readonly explainer: Explainer;
  readonly judge: Judge;
  readonly channel: Channel;
  readonly realTime: RealTime;
}
