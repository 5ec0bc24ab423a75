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

/** Vitest carries the record itself, under this key of the file task's `meta`. */
export const META_KEY = 'strictDoubles';

/** The name of a record's file in the channel's directory. `projectId` is the `id` of Jest's project config. */
export function recordFileName(projectId: string, testFile: string): string {
  // Two rounds of FNV-1a: a path can be longer than a file name may be, and node:crypto is slow to load.
  const hash = (seed: number): string => {
    let value = seed;
    for (const character of projectId + testFile) value = Math.imul(value ^ character.charCodeAt(0), 0x01000193);
    return (value >>> 0).toString(36);
  };
  return `${hash(0x811c9dc5)}-${hash(0x7f4a7c15)}.json`;
}
