// Finds the project that the CLI was started in, and the commands that run its tests.
import path from 'node:path';
import { outward } from '../config/folders.ts';
import { configFileIn, manifestIn, RUNNER_NAMES, type Manifest, type RunnerName } from './config-files.ts';
import { CONFIG_FLAG, flagValue } from './flags.ts';
import { findPlanFolder } from './preload/plan.ts';
import { bareCommand, givenCommand, scriptCommand, type TestCommand } from './test-command.ts';
import { packagesIn } from './workspace.ts';

/** What the user said of the project on the command line. */
export interface ProjectOptions {
  runner: RunnerName | undefined;
  /** A command that runs the tests, in place of the `test` script. */
  command: string | undefined;
  /** What follows `--`. */
  forRunner: string[];
}

export interface Project {
  folder: string;
  manifest: Manifest;
  /** One, or one for each package of a workspace whose root has no script. */
  commands: TestCommand[];
  /** How messages name the commands. */
  title: string;
  /** The only runner to run, if the user chose one. */
  runner: RunnerName | undefined;
  /** The user's arguments for the runner. */
  args: string[];
  /** The starts of a runner that have failed without us. Each full run adds to it, for the reruns that follow. */
  failing: Set<string>;
}

function commandsFor(folder: string, runner: RunnerName | undefined, options: ProjectOptions): TestCommand[] {
  if (options.command !== undefined) return [givenCommand(options.command, folder)];
  // The test script itself has started us, under another run of ours.
  if (findPlanFolder()) return [bareCommand(folder, runner, options.forRunner)];
  const own = scriptCommand(folder, runner);
  const scripts = own ? [own] : packagesIn(folder).flatMap((each) => scriptCommand(each, runner) ?? []);
  return scripts.length > 0 ? scripts : [bareCommand(folder, runner, options.forRunner)];
}

export function findProject(options: ProjectOptions, start: string = process.cwd()): Project {
  const isProject = (each: string): unknown =>
    manifestIn(each) ?? RUNNER_NAMES.some((runner) => configFileIn(each, runner));
  const folder = outward(start).find(isProject) ?? start;
  const config = path.basename(flagValue(options.forRunner, CONFIG_FLAG) ?? '');
  const runner = options.runner ?? RUNNER_NAMES.find((name) => config.includes(name));
  const commands = commandsFor(folder, runner, options);
  const title = [...new Set(commands.map((command) => command.title))].join(', ');
  const manifest = manifestIn(folder) ?? {};
  return { folder, manifest, commands, title, runner, args: options.forRunner, failing: new Set() };
}
