// A rough reading of a script's text. It chooses which script to run and which config `init` edits, and refuses
// containers. No command is ever built from it.
import path from 'node:path';
import picomatch from 'picomatch';
import { angularTargetsIn } from './angular.ts';
import type { Manifest, RunnerName } from './config-files.ts';

/** The words of one command. */
export type Step = string[];

/** A step that names a runner, or a tool that makes the runner's config itself. */
export interface RunnerStep {
  runner: RunnerName;
  launcher?: 'angular' | 'create-react-app';
  /** The words after the program. */
  args: string[];
}

const WORD = /&&|\|\||[;|&\n]|(?:"[^"]*"|'[^']*'|[^\s"';|&])+/g;
const RUNNER = /^(?:[^=]*[\\/])?(jest|vitest)(?:\.[cm]?js)?$/;
const REACT_SCRIPTS = /^(react-scripts|react-app-rewired|craco)$/;
/** Programs that take the names of other scripts. */
const SCRIPT_RUNNER = /^(npm|pnpm|yarn|bun|run|run-[sp]|npm-run-all2?|concurrently|--run)$/;
const WORKSPACE_TOOL = /^(turbo|lerna|nx|wsrun|ultra|moon|rush)$/;
const WORKSPACE_WORD = /^(workspaces?|recursive|-r|-w|-ws|-F|--(workspaces?|ws|recursive|filter)(=.*)?)$/;
const CONTAINER_TOOL = /^(docker|podman|nerdctl|finch)(-compose)?$|^(kubectl|devcontainer|ddev)$/;
const REMOTE_SHELL = /^(ssh|lando|sail)$/;

function split(script: string): Step[] {
  const steps: Step[] = [[]];
  for (const word of script.match(WORD) ?? []) {
    if (/^[;|&\n]/.test(word)) steps.push([]);
    else steps.at(-1)?.push(word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  }
  return steps;
}

const hasProgram = (step: Step, name: RegExp): boolean => step.some((word) => name.test(path.basename(word)));

const runnerIn = (step: Step): number => step.findIndex((word) => RUNNER.test(word));

/** Whether the step waits for a command in a container or on another machine. Starting a service is not that. */
export function runsElsewhere(step: Step): boolean {
  const has = (word: RegExp): boolean => step.some((each) => word.test(each));
  const waits = has(/^(run|exec|up)$/) && !has(/^(-d|--detach|--wait)$/);
  return hasProgram(step, REMOTE_SHELL) || (hasProgram(step, CONTAINER_TOOL) && waits);
}

/** Its words may look like a runner's or a script's, but are not those of this package. */
const isForeign = (step: Step): boolean => runsElsewhere(step) || hasProgram(step, CONTAINER_TOOL) || fansOut(step);

/** Whether the step runs the scripts of a workspace's packages. */
export function fansOut(step: Step): boolean {
  const own = step.includes('--') ? step.slice(0, step.indexOf('--')) : step;
  const isManager = hasProgram(own, /^(npm|pnpm|yarn|bun)$/) && runnerIn(own) < 0;
  return hasProgram(step, WORKSPACE_TOOL) || (isManager && own.some((word) => WORKSPACE_WORD.test(word)));
}

/** The steps of `script`, with those of the scripts that it calls. `callers` keeps that from going in circles. */
export function stepsOf(script: string, manifest: Manifest, callers: readonly string[] = []): Step[] {
  const { scripts = {} } = manifest;
  return split(script).flatMap((step) => {
    if (isForeign(step)) return [step];
    const at = step.findIndex((word) => SCRIPT_RUNNER.test(word));
    const words = at < 0 ? [] : step.slice(at + 1).filter((word) => word && !word.startsWith('-'));
    const patterns = words.map((word) => word.replace(/^(npm|pnpm|yarn):/, ''));
    const names = patterns.flatMap((pattern) =>
      Object.keys(scripts).filter((name) => picomatch.isMatch(name, pattern)),
    );
    const called = names.filter((name) => !callers.includes(name));
    const passed = step.includes('--') ? step.slice(step.indexOf('--') + 1).map((word) => `"${word}"`) : [];
    if (called.length > 0)
      return called.flatMap((name) => stepsOf([scripts[name], ...passed].join(' '), manifest, [...callers, name]));
    // A wrapper may take a whole command as one word, as `sh -c` does.
    const quoted = runnerIn(step) < 0 ? step.filter((word) => /\s/.test(word)) : [];
    return [step, ...quoted.flatMap((word) => stepsOf(word, manifest, callers))];
  });
}

export function runnerStepOf(step: Step, folder: string): RunnerStep | undefined {
  if (isForeign(step)) return undefined;
  const args = step.slice(step.indexOf('test') + 1);
  if (step.includes('test') && hasProgram(step, REACT_SCRIPTS))
    return { runner: 'jest', launcher: 'create-react-app', args };
  // Angular's other builders run Karma, or read the runner's own config.
  if (step.includes('test') && hasProgram(step, /^ng$/) && angularTargetsIn(folder).length > 0)
    return { runner: 'vitest', launcher: 'angular', args };
  const at = runnerIn(step);
  return at < 0 ? undefined : { runner: RUNNER.exec(step[at] as string)?.[1] as RunnerName, args: step.slice(at + 1) };
}
