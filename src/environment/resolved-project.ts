/** A project of a run, as the runner has resolved its config. */
export interface ResolvedProject {
  name: string;
  configFile: string | undefined;
  /** All that loads before a test file. */
  setupFiles: string[];
  /** Where its tests run, if they cannot be checked there. */
  host?: string;
  inBrowser?: boolean;
  /** Jest's `testRunner`, if that is not jest-circus. */
  otherTestRunner?: string;
}
