import { hash } from '../config/hash.ts';

/** The reporter sets this variable to signal to the workers that it is active. Its value is a `Channel` as JSON. */
export const CHANNEL_VARIABLE = 'STRICT_DOUBLES_CHANNEL';

export interface Channel {
  /** The root of the whole run. */
  root: string;
  /**
   * Jest only: where each worker writes its records. Jest's results have no field for data about a passing test, and
   * the fields that they do have lose data in transit from a worker.
   */
  directory?: string;
  /** The reporter's option of that name. */
  maxDiffLines?: number;
}

/** Set by the CLI for a run that must not write snapshots. Vitest 3 has no flag for that. */
export const READ_ONLY_VARIABLE = 'STRICT_DOUBLES_READ_ONLY';

/** Set by the CLI for a rerun, to a JSON file that lists the only test files to run. */
export const TEST_FILES_VARIABLE = 'STRICT_DOUBLES_TEST_FILES';

/** Set by `audit` to the folder that has the plans and journals of its run. */
export const AUDIT_VARIABLE = 'STRICT_DOUBLES_AUDIT';

/** The path of the file to which a reporter adds a line of JSON for the CLI. */
export const EXPORT_VARIABLE = 'STRICT_DOUBLES_EXPORT';

/** Vitest carries the record itself, under this key of the file task's `meta`. */
export const META_KEY = 'strictDoubles';

/** The name of a record's file in the channel's directory. `projectId` is the `id` of Jest's project config. */
export function recordFileName(projectId: string, testFile: string): string {
  // A path can be longer than a file name may be.
  return `${hash(projectId + testFile)}.json`;
}

/**
 * A CLI command sets this variable to its own name to collect every finding of a run. All findings then count as
 * baselined, so the suite runs as it will once they are.
 */
export const COLLECTOR_VARIABLE = 'STRICT_DOUBLES_COLLECTOR';

/** `proof` is a rerun of `fix`, with edits on disk. */
export type Collector = 'baseline' | 'fix' | 'proof';

/** These runs try out changes, so they must never write a snapshot, whatever the config or the flags say. */
export const freezesSnapshots = (variables: NodeJS.ProcessEnv): boolean =>
  variables[COLLECTOR_VARIABLE] === 'fix' || variables[COLLECTOR_VARIABLE] === 'proof';
