// Runs the project's tests with our setup and reporter, whether its config has them or not.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { outward } from '../../config/folders.ts';
import { COLLECTOR_VARIABLE, type Collector } from '../../findings/baseline/collector.ts';
import { READ_ONLY_VARIABLE } from '../../findings/channel.ts';
import { EXPORT_VARIABLE, type ExportedRun } from '../../reporter/exported-run.ts';
import { InputError } from '../command.ts';
import { runChild, type ChildOptions, type ChildResult } from './child.ts';
import { findCommand } from './installed.ts';
import type { Project } from './project.ts';

export interface RunOptions extends Pick<ChildOptions, 'output' | 'timeLimit'> {
  collector?: Collector;
  /** No snapshot is written, unless the arguments ask for it. */
  readOnly?: boolean;
  env?: NodeJS.ProcessEnv;
}

export interface SuiteRun extends ChildResult {
  /** Absent if the runner stopped before the end of the run. */
  exported: ExportedRun | undefined;
}

const ours = (name: string): string => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');

/** Our flags come last: Jest would read a path after them as another reporter. */
function commandLine({ runner, args }: Project, { readOnly, collector }: RunOptions): string[] {
  const unlessGiven = (given: RegExp, flag: string): string[] => (args.some((each) => given.test(each)) ? [] : [flag]);
  const noBail = collector ? unlessGiven(/^(-b|--bail)\b/, '--bail=0') : [];
  if (runner === 'jest') {
    return [
      ...args,
      ...noBail,
      ...unlessGiven(/^--(no-)?(collect-?)?coverage(=|$)/i, '--coverage=false'),
      ...(readOnly ? unlessGiven(/^(-u|--update-?snapshot|--(no-)?ci)(=|$)/i, '--ci') : []),
      ...['reporter.cjs', 'add-setup.cjs'].map((name) => `--reporters=${ours(name)}`),
    ];
  }
  return [
    'run',
    ...(args[0] === 'run' ? args.slice(1) : args),
    ...noBail,
    ...unlessGiven(/^--(no-)?coverage\b/, '--coverage.enabled=false'),
    ...(readOnly ? unlessGiven(/^--(no-)?cache\b/, '--no-cache') : []),
    ...['reporter.mjs', 'add-setup.mjs'].map((name) => `--reporter=${ours(name)}`),
  ];
}

/** The environment that a package manager sets up for a script. */
export function scriptEnvironment(folder: string): NodeJS.ProcessEnv {
  const name = Object.keys(process.env).find((each) => each.toUpperCase() === 'PATH') ?? 'PATH';
  const bins = outward(folder).map((each) => path.join(each, 'node_modules', '.bin'));
  return { ...process.env, [name]: [...bins, process.env[name]].join(path.delimiter) };
}

export async function runSuite(project: Project, options: RunOptions): Promise<SuiteRun> {
  const { runner, folder, nodeFlags } = project;
  const script = findCommand(folder, runner);
  if (!script) throw new InputError(`${runner} is not installed in ${folder}. Install the project's packages first.`);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'strict-doubles-'));
  const file = path.join(scratch, 'exported.json');
  const env = {
    ...scriptEnvironment(folder),
    ...project.env,
    ...options.env,
    [EXPORT_VARIABLE]: file,
    [COLLECTOR_VARIABLE]: options.collector,
    [READ_ONLY_VARIABLE]: options.readOnly ? 'true' : undefined,
  };
  try {
    const args = [...nodeFlags, script, ...commandLine(project, options)];
    const result = await runChild(process.execPath, args, { ...options, cwd: folder, env });
    const exported = fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as ExportedRun) : undefined;
    return { ...result, exported };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
