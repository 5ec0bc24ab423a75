// Chooses the command that runs a package's tests.
import path from 'node:path';
import { angularTargetsIn } from './angular.ts';
import { InputError } from './command.ts';
import { configFileIn, manifestIn, RUNNER_NAMES, type RunnerName } from './config-files.ts';
import { CONFIG_FLAG, flagValue } from './flags.ts';
import { findCommand, findPackage } from './installed.ts';
import { fansOut, runnerStepOf, runsElsewhere, stepsOf, type Step } from './script-steps.ts';
import { packageManagerOf } from './workspace.ts';

export interface TestCommand {
  /** How messages name it. */
  title: string;
  folder: string;
  program: string;
  args: string[];
  shell?: boolean;
  /** What its text says that it does. */
  steps: Step[];
  /** Why it must not be run. `init` can still read its steps. */
  refusal?: string;
}

/** What `npm init` writes. */
const PLACEHOLDER = /^echo .*no test specified/;
const USUAL_NAMES = ['test:unit', 'unit'];

/** The value of `--command`. Our flags used to follow it, so it may end with the `--` that npm needs for them. */
export function givenCommand(text: string, folder: string): TestCommand {
  const program = text.trim().replace(/\s+--$/, '');
  if (program === '') throw new InputError('--command takes a command that runs the tests, such as "nx test app".');
  return { title: program, folder, program, args: [], shell: true, steps: stepsOf(program, manifestIn(folder) ?? {}) };
}

const NAMES_TESTS = /\b(jest|vitest)\b|\b(npm|pnpm|yarn|bun)\b.*\btest/;
const REPLACES_NODE_OPTIONS = /^set NODE_OPTIONS=(?!.*%NODE_OPTIONS%)/i;

/** Why the runner that these steps start might not get our options, if there is a reason. */
function obstacleIn(steps: readonly Step[], folder: string): string | undefined {
  const elsewhere = steps.filter(runsElsewhere).map((step) => step.join(' '));
  const runsHere = steps.some((step) => runnerStepOf(step, folder) ?? (fansOut(step) && !runsElsewhere(step)));
  const remote = runsHere ? elsewhere.find((step) => NAMES_TESTS.test(step)) : elsewhere.at(-1);
  if (remote) return `"${remote}" may start the tests in a container or on another machine`;
  // Only a POSIX shell gets the shim that puts the preload back.
  const reset = process.platform === 'win32' && steps.some((step) => REPLACES_NODE_OPTIONS.test(step.join(' ')));
  return reset ? '"set NODE_OPTIONS" would drop our options, which cross-env would keep' : undefined;
}

/** The `test` script, unless there is none or it runs only the other runner. Then it is the script that names ours. */
export function scriptCommand(folder: string, wanted: RunnerName | undefined): TestCommand | undefined {
  const manifest = manifestIn(folder) ?? {};
  const { scripts = {} } = manifest;
  const names = Object.keys(scripts).filter((name) => typeof scripts[name] === 'string' && scripts[name].trim());
  const stepsIn = (name: string): Step[] =>
    [`pre${name}`, name, `post${name}`]
      .filter((each) => names.includes(each))
      .flatMap((each) => stepsOf(scripts[each] as string, manifest, [name, each]));
  const runnersIn = (name: string): RunnerName[] =>
    stepsIn(name).flatMap((step) => runnerStepOf(step, folder)?.runner ?? []);
  const namesRunner = (name: string): boolean => runnersIn(name).some((runner) => runner === (wanted ?? runner));
  const isHook = (name: string): boolean => names.includes(/^(?:pre|post)(.+)/.exec(name)?.[1] ?? '');
  const hasTest = names.includes('test') && !PLACEHOLDER.test(scripts.test as string);
  const candidates =
    hasTest && (namesRunner('test') || runnersIn('test').length === 0)
      ? ['test']
      : names.filter((name) => namesRunner(name) && !isHook(name));
  const [first] = candidates;
  if (!first) return undefined;
  const usual = USUAL_NAMES.find((each) => candidates.includes(each));
  const chosen = usual ? [usual] : candidates;
  const [program, args] = [packageManagerOf(folder), ['run', usual ?? first]];
  const title = [program, ...args].join(' ');
  const steps = chosen.flatMap(stepsIn);
  const obstacle = obstacleIn(steps, folder);
  const refusal =
    chosen.length > 1
      ? `several scripts of ${path.join(folder, 'package.json')} run tests: ${chosen.join(', ')}. Choose one, as in --command "${title}".`
      : obstacle &&
        `nothing was run, because in ${title}, ${obstacle}. Name a command that runs the tests on this machine with --command.`;
  return { title, folder, program, args, steps, refusal };
}

/** The runner that a package has, by the first clue that points to only one. */
export function runnerOf(folder: string, args: readonly string[]): RunnerName {
  const manifest = manifestIn(folder);
  const named = path.basename(flagValue(args, CONFIG_FLAG) ?? '');
  const clues: ((runner: RunnerName) => unknown)[] = [
    (runner) => named.includes(runner),
    (runner) => hasOwnConfig(folder, runner),
    (runner) => runner in { ...manifest?.dependencies, ...manifest?.devDependencies },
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

/** Vite's config does not count: a project may build with Vite and test with Jest. */
export const hasOwnConfig = (folder: string, runner: RunnerName): boolean =>
  /^(?!vite\.)./.test(path.basename(configFileIn(folder, runner) ?? ''));

/** Starts a package's own program with Node. */
function installedCommand(folder: string, name: string, step: Step): TestCommand {
  const [program, ...own] = step;
  const script = findCommand(folder, name, program);
  const refusal = script
    ? undefined
    : `${program} is not installed in ${folder}. Install the project's packages first.`;
  const args = [script ?? name, ...own];
  return { title: step.join(' '), folder, program: process.execPath, args, steps: [step], refusal };
}

/** For a package that has no script to run its tests. */
export function bareCommand(folder: string, wanted: RunnerName | undefined, args: readonly string[]): TestCommand {
  if (wanted !== 'jest' && angularTargetsIn(folder).length > 0)
    return installedCommand(folder, '@angular/cli', ['ng', 'test']);
  const runner = wanted ?? runnerOf(folder, args);
  return installedCommand(folder, runner, [runner]);
}
