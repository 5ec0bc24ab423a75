// Finds the project that the command was started in, and its runner.
import path from 'node:path';
import { outward } from '../config/folders.ts';
import { InputError } from './command.ts';
import { configFileIn, manifestIn, RUNNER_NAMES, type Manifest, type RunnerName } from './config-files.ts';
import { CONFIG_FLAG, flagValue } from './flags.ts';
import { findPackage } from './installed.ts';
import { readGivenCommand, readTestScript, type TestScript } from './test-script.ts';

/** What the user has said about the project on the command line. */
export interface ProjectOptions {
  runner: RunnerName | undefined;
  /** The project's own command that starts the runner. */
  command: string | undefined;
  /** What follows `--`. */
  forRunner: string[];
}

export interface Project extends Pick<TestScript, 'launcher' | 'env' | 'nodeFlags'> {
  runner: RunnerName;
  /** Where the runner is started. */
  folder: string;
  manifest: Manifest;
  /** For the runner: what the test script needs, then what the user gave. */
  args: string[];
}

function chooseRunner(
  folder: string,
  manifest: Manifest,
  args: readonly string[],
  script: TestScript | undefined,
): RunnerName {
  const named = path.basename(flagValue(args, CONFIG_FLAG) ?? '');
  const clues: ((runner: RunnerName) => unknown)[] = [
    (runner) => named.includes(runner),
    (runner) => script?.runner === runner,
    // A project may build with Vite and test with Jest.
    (runner) => /^(?!vite\.)./.test(path.basename(configFileIn(folder, runner) ?? '')),
    (runner) => runner in { ...manifest.dependencies, ...manifest.devDependencies },
    (runner) => findPackage(folder, runner),
  ];
  const matched = clues.map((clue) => RUNNER_NAMES.filter(clue));
  const [runner] = matched.find((runners) => runners.length === 1) ?? [];
  if (runner) return runner;
  throw new InputError(
    matched.flat().length > 0
      ? 'this project has both Jest and Vitest. Choose one with --runner jest or --runner vitest.'
      : `found neither Jest nor Vitest in ${folder}. Run the command in a project that has one installed.`,
  );
}

const flagName = (argument: string): string =>
  argument
    .replace(/=.*/s, '')
    .replace(/^-c$/, '--config')
    .replace(/^(-i|-w|--runInBand)$/, '--maxWorkers');

function ownScript(folder: string, manifest: Manifest): TestScript | undefined {
  const script = readTestScript({ folder, manifest });
  // Nx only starts the runner on a config. One run of it judges the lines that projects share, and can be filtered.
  if (script?.launcher?.kind === 'nx' && RUNNER_NAMES.some((runner) => configFileIn(folder, runner))) return undefined;
  // An Angular workspace needs no script.
  return script ?? readTestScript({ folder, manifest: { scripts: { test: 'ng test' } } });
}

export function findProject(
  { runner: chosen, command, forRunner }: ProjectOptions,
  start: string = process.cwd(),
): Project {
  const isProject = (each: string): unknown =>
    manifestIn(each) ?? RUNNER_NAMES.some((runner) => configFileIn(each, runner));
  const folder = outward(start).find(isProject) ?? start;
  const manifest = manifestIn(folder) ?? {};
  const script = command === undefined ? ownScript(folder, manifest) : readGivenCommand(command, folder);
  const runner = chosen ?? chooseRunner(folder, manifest, forRunner, script);
  const {
    launcher,
    env = {},
    nodeFlags = [],
    flags = [],
  }: Partial<TestScript> = (script?.runner ?? runner) === runner ? { ...script } : {};
  // The runners reject a flag that comes twice.
  const given = new Set(forRunner.map(flagName));
  const kept = flags.filter(([flag = '']) => !given.has(flagName(flag)));
  return { runner, launcher, folder, manifest, env, nodeFlags, args: [...forRunner, ...kept.flat()] };
}
