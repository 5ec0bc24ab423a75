/** 0: clean. 1: findings or failed tests. 2: the command could not run. */
export type ExitCode = 0 | 1 | 2;

export interface Command {
  /** One line, for the list of commands. */
  summary: string;
  /** What `--help` prints. */
  help: string;
  run(args: string[]): ExitCode | Promise<ExitCode>;
}

/** Bad input. Its message is all that the user sees, on one line, and the exit code is 2. */
export class InputError extends Error {}
