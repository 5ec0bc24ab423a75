import { hash } from './hash.ts';

/** The variable through which the reporter tells the workers that it listens. Its value is a `Channel` as JSON. */
export const CHANNEL_VARIABLE = 'STRICT_DOUBLES_CHANNEL';

export interface Channel {
  /** The root of the whole run. */
  root: string;
  /**
   * Jest only: where each worker leaves its records. Jest's results have no field for data about a passing test,
   * and the fields that they have lose data on the way from a worker.
   */
  directory?: string;
  /** The reporter's option of that name. */
  maxDiffLines?: number;
}

/** Set by the command for a run that must write no snapshot. Vitest 3 has no flag for that. */
export const READ_ONLY_VARIABLE = 'STRICT_DOUBLES_READ_ONLY';

/** Vitest carries the record itself, under this key of the file task's `meta`. */
export const META_KEY = 'strictDoubles';

/** The name of a record's file in the channel's directory. `projectId` is the `id` of Jest's project config. */
export function recordFileName(projectId: string, testFile: string): string {
  // A path can be longer than a file name may be.
  return `${hash(projectId + testFile)}.json`;
}
