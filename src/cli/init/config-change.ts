/** What `init` does with one file. */
export interface ConfigChange {
  file: string;
  /** Absent when the file already has its lines, or cannot be edited. */
  content?: Buffer;
  isNew: boolean;
  replacesReporter: boolean;
  /** Why it cannot be edited. */
  unclear?: string;
  /** The lines that it must have. */
  lines: string[];
  /** Where in the file they go, unless at the top level of the config. */
  place?: string;
}
