// Finds the runner configs that `init` is to edit. It reads the test script's text, and runs none of it.
import { hasFile } from '../../config/folders.ts';
import { angularTargetsIn } from '../../project/angular.ts';
import { RUNNER_NAMES, type RunnerName } from '../../project/config-files.ts';
import { CONFIG_FLAG, splitFlags, type FlagNames } from '../../project/flags.ts';
import type { Project } from '../../project/project.ts';
import { fansOut, runnerStepOf, type RunnerStep, type Step } from '../../project/script-steps.ts';
import { hasOwnConfig, runnerOf, scriptCommand } from '../../project/test-command.ts';
import { packagesIn } from '../../project/workspace.ts';

/** One way in which a package starts a runner. Its `args` only locate the config. */
export interface Target extends RunnerStep {
  folder: string;
}

const LOCATING: FlagNames = { valued: /^(-c|-r|--(config|config-?loader|root|root-?dir|workspace|runner-config))$/i };

function targetsOfSteps(folder: string, steps: readonly Step[], { runner: wanted, args: given }: Project): Target[] {
  const replaced = splitFlags(given, { valued: CONFIG_FLAG }).flags.length > 0 ? { valued: CONFIG_FLAG } : {};
  return steps.flatMap((step) => {
    const found = runnerStepOf(step, folder);
    if (!found || found.runner !== (wanted ?? found.runner)) return [];
    const own = splitFlags(splitFlags(found.args, replaced).rest, LOCATING).flags.flat();
    return { ...found, folder, args: [...own, ...given] };
  });
}

const configuredIn = (folder: string, wanted: RunnerName | undefined): boolean =>
  RUNNER_NAMES.some((runner) => runner === (wanted ?? runner) && hasOwnConfig(folder, runner));

function defaultTarget(folder: string, { runner, args }: Project): Target {
  if (runner !== 'jest' && angularTargetsIn(folder).length > 0)
    return { folder, runner: 'vitest', launcher: 'angular', args };
  return { folder, runner: runner ?? runnerOf(folder, args), args };
}

/** None for a package without tests. */
function targetsOfPackage(folder: string, project: Project): Target[] {
  const named = targetsOfSteps(folder, scriptCommand(folder, project.runner)?.steps ?? [], project);
  return named.length === 0 && configuredIn(folder, project.runner) ? [defaultTarget(folder, project)] : named;
}

export function targetsOf(project: Project): Target[] {
  const { folder, commands, runner } = project;
  const isBare = commands.some(({ program }) => program === process.execPath);
  const steps = commands.flatMap((command) => (command.folder === folder ? command.steps : []));
  const isConfigured = configuredIn(folder, runner);
  const own = targetsOfSteps(folder, steps, project);
  const isOnlyRoot =
    // The root's config of an Nx workspace lists all of its projects, which need not be packages.
    (isConfigured && hasFile(folder, 'nx.json')) ||
    (!steps.some(fansOut) && (isBare ? isConfigured : own.length > 0 || (isConfigured && steps.length > 0)));
  const inPackages = isOnlyRoot ? [] : packagesIn(folder).flatMap((each) => targetsOfPackage(each, project));
  const all = [...(isBare && inPackages.length > 0 ? [] : own), ...inPackages];
  const distinct = new Map(all.map((target) => [JSON.stringify(target), target]));
  return all.length > 0 ? [...distinct.values()] : [defaultTarget(folder, project)];
}
