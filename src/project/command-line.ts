// The command line that starts a project's runner, by itself or through its launcher.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from './command.ts';
import { findCommand } from './installed.ts';
import type { Project } from './project.ts';

export interface RunFlags {
  /** Our reporters, by their names in the build. */
  reporters: string[];
  /** The run goes on after a failure, unless the arguments say otherwise. */
  noBail?: boolean;
  /** No snapshot is written, unless the arguments ask for it. */
  readOnly?: boolean;
}

export interface CommandLine {
  program: string;
  args: string[];
  shell?: boolean;
}

/** Windows allows a command line of 32,767 characters. */
export const LONGEST_FILTERS = 24_000;

const TAKES_PATHS = /^--(run-?tests-?by-?path|find-?related-?tests)$/i;

const ours = (name: string): string => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');

/** How messages name what is started. */
export const titleOf = ({ runner, launcher }: Project): string => launcher?.words.join(' ') ?? runner;

/** Our flags come last: Jest would read a path after them as another reporter. */
function runnerArguments({ runner, launcher, args }: Project, { reporters, noBail, readOnly }: RunFlags): string[] {
  const unlessGiven = (given: RegExp, flag: string): string[] => (args.some((each) => given.test(each)) ? [] : [flag]);
  const listed = (flag: string, extension: string): string[] =>
    reporters.map((name) => `${flag}=${ours(`${name}.${extension}`)}`);
  // Angular has flags of its own, and refuses Vitest's.
  if (launcher?.kind === 'angular') {
    return [
      ...args,
      ...unlessGiven(/^--(no-)?watch\b/, '--watch=false'),
      ...unlessGiven(/^--(no-)?coverage(=|$)/, '--coverage=false'),
      ...listed('--reporters', 'mjs'),
    ];
  }
  const bail = noBail ? unlessGiven(/^(-b|--bail)\b/, '--bail=0') : [];
  if (runner === 'jest') {
    return [
      ...args,
      ...bail,
      ...(launcher ? unlessGiven(/^--watch/, '--watchAll=false') : []),
      ...unlessGiven(/^--(no-)?(collect-?)?coverage(=|$)/i, '--coverage=false'),
      ...(readOnly ? unlessGiven(/^(-u|--update-?snapshot|--(no-)?ci)(=|$)/i, '--ci') : []),
      ...listed('--reporters', 'cjs'),
    ];
  }
  return [
    ...(launcher ? [...args, '--watch=false'] : ['run', ...(args[0] === 'run' ? args.slice(1) : args)]),
    ...bail,
    ...unlessGiven(/^--(no-)?coverage\b/, '--coverage.enabled=false'),
    ...(readOnly ? unlessGiven(/^--(no-)?cache\b/, '--no-cache') : []),
    ...listed('--reporter', 'mjs'),
  ];
}

/** Starts the runner with exactly `args`. */
export function commandWith({ runner, launcher, folder, nodeFlags }: Project, args: readonly string[]): CommandLine {
  const [program = runner, ...own] = launcher?.words ?? [];
  if (launcher && !launcher.package) {
    // On Windows a package's command is a batch file, which only a shell runs.
    const shell = process.platform === 'win32';
    return { program, args: [...own, ...args].map((each) => (shell ? `"${each}"` : each)), shell };
  }
  const script = findCommand(folder, launcher?.package ?? runner, program);
  if (!script) throw new InputError(`${program} is not installed in ${folder}. Install the project's packages first.`);
  return { program: process.execPath, args: [...nodeFlags, script, ...own, ...args] };
}

export const commandLineFor = (project: Project, flags: RunFlags): CommandLine =>
  commandWith(project, runnerArguments(project, flags));

/** The arguments that narrow a run to `testFiles`, as far as the launcher allows. */
export function filtersFor({ runner, launcher, folder, args }: Project, testFiles: readonly string[]): string[] {
  const slashed = (file: string): string => file.replaceAll(path.sep, '/');
  // Nx would read a path as the name of a project or a target.
  if (launcher?.kind === 'nx') return [];
  if (launcher?.kind === 'angular') return testFiles.map((file) => `--include=${slashed(path.relative(folder, file))}`);
  const takesPatterns = runner === 'jest' && !args.some((each) => TAKES_PATHS.test(each));
  return testFiles.map(slashed).map((file) => (takesPatterns ? `${file.replace(/[^\w/-]/g, '.')}$` : file));
}
