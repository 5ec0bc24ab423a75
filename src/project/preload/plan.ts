// What the CLI and the preload tell each other, through the files of a temporary folder.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RunnerName } from '../config-files.ts';

/** How each runner that the test script starts is to run. */
export interface RunPlan {
  /** If set, the other runner is skipped. */
  runner: RunnerName | undefined;
  /** What the user gave after `--`. It overrides the script's flags, and ours. */
  args: string[];
  /** Our reporters for each runner, by their names in the build. */
  reporters: Record<RunnerName, string[]>;
  /** Variables for the runner. `null` unsets one. */
  env: Record<string, string | null>;
  /** Variables that the runner gets unless the script sets them. */
  defaultEnv: NodeJS.ProcessEnv;
  noBail: boolean;
  readOnly: boolean;
  /** For a rerun. `failing` has the `command` of each runner that failed without us in the first run. */
  rerun?: { testFiles: string[]; failing: string[] };
}

/** One start of a runner. */
export interface RunnerStart {
  pid: number;
  runner: RunnerName;
  folder: string;
  /** Its folder and the script's arguments, which tell it from the script's other runners. */
  command: string;
  /** The value of `STRICT_DOUBLES` that the script gave it. */
  mode: string | undefined;
  /** Its `outputIdentity`. */
  output: string;
  /** Absent until it ends, and if it crashed. */
  ending?: { failed: boolean; failedWithoutUs: boolean };
}

export const PLAN_VARIABLE = 'STRICT_DOUBLES_PLAN';
const SHIM_FOLDER = 'strict-doubles-shim';

export const planFileIn = (folder: string): string => path.join(folder, 'plan.json');
export const shimFolderIn = (folder: string): string => path.join(folder, SHIM_FOLDER);
export const exportFileIn = (folder: string): string => path.join(folder, 'exported.jsonl');
export const startsFileIn = (folder: string): string => path.join(folder, 'starts.jsonl');

/** A file of our build. */
export const builtFile = (name: string): string => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');

/** The folder of the plan that this process runs under. Turborepo drops our variable, but keeps `PATH`. */
export function findPlanFolder(): string | undefined {
  const shims = process.env.PATH?.split(path.delimiter).find((each) => path.basename(each) === SHIM_FOLDER);
  const folder = process.env[PLAN_VARIABLE] ?? (shims && path.dirname(shims));
  // A daemon that the script started outlives the plan.
  return folder && fs.existsSync(planFileIn(folder)) ? folder : undefined;
}

/** Equal for two processes that print to the same place. */
export const outputIdentity = (): string =>
  [1, 2]
    .map((descriptor) => fs.fstatSync(descriptor))
    .map(({ dev, ino, mode }) => `${dev}:${ino}:${mode}`)
    .join();

/** Reads a file of one JSON value a line. A line without its end is from a process that was killed as it wrote. */
export function readLines<T>(file: string): T[] {
  const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line) as T);
}
