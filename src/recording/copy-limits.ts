import { SNAPSHOT_BUDGET } from '../values/snapshot.ts';

/** How much of the arguments' state is kept. */
export interface CopyLimits {
  /** For each call. */
  readonly values: number;
  /** For each double in each test. */
  readonly calls: number;
}

/** Beyond these, a rule stays silent and a report shows the arguments as they are. */
export const WATCHING_LIMITS: CopyLimits = { values: SNAPSHOT_BUDGET, calls: 10_000 };

/** `verify` decides by the arguments as they were, so it needs those of every call. */
export const VERIFYING_LIMITS: CopyLimits = { values: 20_000, calls: Infinity };
