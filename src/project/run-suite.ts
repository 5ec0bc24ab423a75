// Runs the project's tests with our setup and reporter, whether its config has them or not.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { outward } from '../config/folders.ts';
import { COLLECTOR_VARIABLE, type Collector } from '../findings/baseline/collector.ts';
import { EXPORT_VARIABLE, READ_ONLY_VARIABLE } from '../findings/channel.ts';
import type { ExportedRun } from '../reporter/exported-run.ts';
import { runChild, type ChildOptions, type ChildResult } from './child.ts';
import { commandLineFor, type CommandLine } from './command-line.ts';
import type { Project } from './project.ts';

interface StartOptions extends Pick<ChildOptions, 'output' | 'timeLimit' | 'isStuck'> {
  env?: NodeJS.ProcessEnv;
}

export interface RunOptions extends StartOptions {
  collector?: Collector;
  /** More of our reporters, by their names in the build. */
  reporters?: string[];
  /** No snapshot is written, unless the arguments ask for it. */
  readOnly?: boolean;
}

export interface SuiteRun extends ChildResult {
  /** Each run that reached its end. A launcher may start the runner once for each of its projects. */
  runs: ExportedRun[];
}

/** Nx would replay a cached run, in which no reporter runs, and would take over the terminal. */
const NX_VARIABLES = { NX_SKIP_NX_CACHE: 'true', NX_TUI: 'false' };

/** The environment that a package manager sets up for a script. */
export function scriptEnvironment(folder: string): NodeJS.ProcessEnv {
  const name = Object.keys(process.env).find((each) => each.toUpperCase() === 'PATH') ?? 'PATH';
  const bins = outward(folder).map((each) => path.join(each, 'node_modules', '.bin'));
  return { ...process.env, [name]: [...bins, process.env[name]].join(path.delimiter) };
}

/** Runs a command of the project, and reads what our reporters in it exported: one value a line. */
export async function start<T>(
  { folder, launcher, env: own }: Project,
  { program, args, shell }: CommandLine,
  options: StartOptions,
): Promise<ChildResult & { exports: T[] }> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'strict-doubles-'));
  const file = path.join(scratch, 'exported.jsonl');
  const env = {
    ...scriptEnvironment(folder),
    ...(launcher && NX_VARIABLES),
    ...own,
    ...options.env,
    [EXPORT_VARIABLE]: file,
  };
  try {
    const result = await runChild(program, args, { ...options, cwd: folder, env, shell });
    // A line without its end is from a runner that was killed as it wrote.
    const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
    return { ...result, exports: lines.map((line) => JSON.parse(line) as T) };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

export async function runSuite(project: Project, options: RunOptions): Promise<SuiteRun> {
  const { collector, readOnly, reporters = [] } = options;
  const command = commandLineFor(project, {
    reporters: ['reporter', 'add-setup', ...reporters],
    noBail: Boolean(collector),
    readOnly,
  });
  const env = { ...options.env, [COLLECTOR_VARIABLE]: collector, [READ_ONLY_VARIABLE]: readOnly ? 'true' : undefined };
  const { exports, ...result } = await start<ExportedRun>(project, command, { ...options, env });
  // Any earlier export is from a runner that a test started.
  return { ...result, runs: project.launcher ? exports : exports.slice(-1) };
}

/** Several runs as one, whose root is the project's folder. */
export function combineRuns(runs: readonly ExportedRun[], { folder }: Project): ExportedRun | undefined {
  const [first, ...others] = runs;
  if (!first || others.length === 0) return first;
  const all = runs.map(({ run }) => run);
  const run = {
    ...first.run,
    files: all.flatMap(({ files }) => files),
    unhandled: all.flatMap(({ unhandled }) => unhandled),
    duration: all.reduce((sum, { duration }) => sum + duration, 0),
    filtered: all.some(({ filtered }) => filtered),
    interrupted: all.some(({ interrupted }) => interrupted),
  };
  return { root: folder, run };
}
