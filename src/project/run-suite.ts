// Runs the project's own test script, with our setup and reporter added wherever it starts a runner.
import fs from 'node:fs';
import path from 'node:path';
import { outward } from '../config/folders.ts';
import { COLLECTOR_VARIABLE, READ_ONLY_VARIABLE, TEST_FILES_VARIABLE, type Collector } from '../findings/channel.ts';
import type { ExportedRun, ExportLine } from '../reporter/exported-run.ts';
import { runChild, type ChildOptions, type ChildResult } from './child.ts';
import { displayPath, InputError, printNote } from './command.ts';
import { TURBO_NO_CACHE } from './preload/arguments.ts';
import { pathVariableIn, withPreload, writeNodeShim } from './preload/inheritance.ts';
import { exportFileIn, planFileIn, readLines, startsFileIn, type RunnerStart, type RunPlan } from './preload/plan.ts';
import type { Project } from './project.ts';
import { inScratchFolder } from './scratch.ts';
import type { TestCommand } from './test-command.ts';

export interface RunOptions extends Pick<ChildOptions, 'output' | 'timeLimit' | 'isStuck'> {
  /** Variables for the runner. `undefined` unsets one. */
  env?: NodeJS.ProcessEnv;
  collector?: Collector;
  /** More of our reporters for Vitest, by their names in the build. */
  vitestReporters?: string[];
  /** No snapshot is written, unless the user's arguments ask for it. */
  readOnly?: boolean;
  /** Makes this a rerun, of those of these files that the script's filters let through. */
  testFiles?: readonly string[];
}

export interface SuiteRun extends ChildResult {
  /** Each start of a runner. */
  starts: RunnerStart[];
  /** Those that failed before they had reported on their tests. */
  crashed: RunnerStart[];
  /** Each run that reached its end. */
  runs: ExportLine[];
}

const TOOL_VARIABLES = {
  // A cached task would start no runner, and a full-screen interface would hide the report.
  NX_SKIP_NX_CACHE: 'true',
  NX_TUI: 'false',
  TURBO_CACHE: TURBO_NO_CACHE,
  TURBO_FORCE: undefined,
  TURBO_UI: 'false',
  // Corepack would add a line to package.json.
  COREPACK_ENABLE_AUTO_PIN: '0',
};

/** The environment that a package manager sets up for a script. */
export function scriptEnvironment(folder: string): NodeJS.ProcessEnv {
  const name = pathVariableIn(process.env);
  const bins = outward(folder).map((each) => path.join(each, 'node_modules', '.bin'));
  return { ...process.env, [name]: [...bins, process.env[name]].join(path.delimiter) };
}

function planFor({ runner, args, failing }: Project, options: RunOptions, folder: string): RunPlan {
  const { collector, readOnly = false, vitestReporters = [], testFiles } = options;
  const asksToUpdate = args.some((each) => /^(-u|--update)(=|$)/.test(each));
  const variables = {
    ...options.env,
    [COLLECTOR_VARIABLE]: collector,
    [READ_ONLY_VARIABLE]: readOnly && !asksToUpdate ? 'true' : undefined,
    [TEST_FILES_VARIABLE]: testFiles && path.join(folder, 'test-files.json'),
  };
  if (testFiles) fs.writeFileSync(variables[TEST_FILES_VARIABLE] as string, JSON.stringify(testFiles));
  return {
    runner,
    args,
    reporters: { jest: ['reporter', 'add-setup'], vitest: ['reporter', 'add-setup', ...vitestReporters] },
    env: Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, value ?? null])),
    // Turborepo would drop them on the way.
    defaultEnv: Object.fromEntries(
      Object.entries(process.env).filter(([name]) => /^STRICT_DOUBLES(_JSON)?$/.test(name)),
    ),
    noBail: Boolean(collector),
    readOnly,
    rerun: testFiles && { testFiles: [...testFiles], failing: [...failing] },
  };
}

/** A start is recorded as it begins, and again with its ending. */
function startsIn(folder: string): RunnerStart[] {
  const records = readLines<RunnerStart>(startsFileIn(folder));
  return [...new Map(records.map((start) => [start.pid + start.command, start])).values()];
}

async function runCommand(command: TestCommand, options: RunOptions, planFolder: string): Promise<ChildResult> {
  const { title, folder, program, args, shell } = command;
  if (!options.testFiles) printNote(`Running ${title}${folder === process.cwd() ? '' : ` in ${displayPath(folder)}`}`);
  // A package manager sets up the environment itself.
  const inherited = shell || program === process.execPath ? scriptEnvironment(folder) : process.env;
  const env = withPreload({ ...inherited, ...TOOL_VARIABLES }, planFolder);
  const culprits = (): number[] => startsIn(planFolder).flatMap(({ pid, ending }) => (ending ? [] : pid));
  return runChild(program, args, { ...options, cwd: folder, env, shell, culprits });
}

export function runSuite(project: Project, options: RunOptions): Promise<SuiteRun> {
  for (const { refusal } of project.commands) if (refusal) throw new InputError(refusal);
  return inScratchFolder(async (folder) => {
    fs.writeFileSync(planFileIn(folder), JSON.stringify(planFor(project, options, folder)));
    writeNodeShim(folder);
    const results: ChildResult[] = [];
    for (const command of project.commands) results.push(await runCommand(command, options, folder));
    const starts = startsIn(folder);
    if (!options.testFiles)
      for (const { command, ending } of starts) if (ending?.failedWithoutUs !== false) project.failing.add(command);
    // Any other export is from a runner that a test started.
    const own = readLines<ExportLine>(exportFileIn(folder)).filter(({ pid }) =>
      starts.some((each) => each.pid === pid),
    );
    const crashed = starts.filter(({ pid, ending }) => ending?.failed !== false && !own.some((run) => run.pid === pid));
    // The tests that are missing might use any line that the others share with them.
    const isPartial = crashed.length > 0 || Boolean(options.testFiles);
    return {
      status: (results.find(({ status }) => status !== 0) ?? { status: 0 }).status,
      output: results.map(({ output }) => output).join(''),
      starts,
      crashed,
      runs: own.map((line) => (isPartial ? { ...line, run: { ...line.run, filtered: true } } : line)),
    };
  });
}

/** Starts the runner with the user's arguments and nothing of ours. Returns whether it passed. */
export async function passOn({ commands: [command], args: given }: Project): Promise<boolean> {
  const { program, args, shell, folder } = command as TestCommand;
  const options = { cwd: folder, env: process.env, shell, output: 'inherit' } as const;
  return (await runChild(program, [...args, ...given], options)).status === 0;
}

/** Whether the script and each of its runners passed. A runner that only findings failed passes for the script. */
export const hasPassed = ({ status, starts }: SuiteRun): boolean =>
  status === 0 && starts.every(({ ending }) => !ending?.failed);

/** Several runs as one, whose root is the project's folder. */
export function combineRuns(runs: readonly ExportedRun[], { folder }: Project): ExportedRun | undefined {
  const [first, ...others] = runs;
  if (!first || others.length === 0) return first;
  const all = runs.map(({ run }) => run);
  const run = {
    ...first.run,
    files: all.flatMap(({ files }) => files),
    unhandled: all.flatMap(({ unhandled }) => unhandled),
    failedChecks: all.flatMap(({ failedChecks }) => failedChecks ?? []),
    duration: all.reduce((sum, { duration }) => sum + duration, 0),
    filtered: all.some(({ filtered }) => filtered),
    interrupted: all.some(({ interrupted }) => interrupted),
  };
  return { root: folder, run };
}
