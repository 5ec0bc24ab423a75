import type { Judge } from '../../analysis/judge.ts';
import type { SourceLookup } from '../../analysis/lookup/source-lookup.ts';
import type { Runner } from '../../environment/runner.ts';
import type { Watcher } from '../../environment/watcher.ts';
import type { Channel } from '../../findings/channel.ts';

/** Timers that fake timers do not replace. */
export interface RealTime {
  setTimeout(work: () => void, ms: number): NodeJS.Timeout;
  clearTimeout(timer: NodeJS.Timeout | undefined): void;
  now(): number;
}

/** What the setup provides to the API for one test file. */
export interface ApiHost {
  readonly runner: Runner;
  readonly watcher: Watcher;
  readonly lookup: SourceLookup;
  readonly judge: Judge;
  readonly channel: Channel;
  readonly realTime: RealTime;
}
