// What `init` must know before it edits: whether the setup can run here at all, and in which projects.
import path from 'node:path';
import type { ResolvedProject } from '../../environment/resolved-project.ts';
import { versionProblem } from '../../environment/versions.ts';
import { ANGULAR_BROWSER } from '../../environment/vitest/hosts.ts';
import { InputError } from '../../project/command.ts';
import { angularTargetsIn } from '../../project/angular.ts';
import { findPackage, versionOf } from '../../project/installed.ts';
import { resolveProjects } from './resolved.ts';
import type { Target } from './targets.ts';

/** The setup would fail in a target, or check nothing there. */
export class Refusal extends InputError {
  constructor(readonly reason: string) {
    super(`nothing was edited, because ${reason}.`);
  }
}

/** Create React App has a Jest of its own. */
function runnerVersion({ runner, launcher, folder }: Target): string | undefined {
  const owner = launcher === 'create-react-app' ? findPackage(folder, 'react-scripts') : undefined;
  return versionOf(owner ? path.dirname(owner) : folder, runner);
}

function angularProjects({ folder }: Target): ResolvedProject[] {
  return angularTargetsIn(folder).map(({ project, options }) => ({
    name: project,
    configFile: undefined,
    setupFiles: [],
    ...(options.browsers?.length && { host: ANGULAR_BROWSER }),
  }));
}

/** May throw a `Refusal`. Returns `undefined` if the runner's projects are not known. */
export async function survey(target: Target): Promise<ResolvedProject[] | undefined> {
  const version = runnerVersion(target);
  const problem = version && versionProblem(target.runner === 'jest' ? 'Jest' : 'Vitest', version);
  if (problem) throw new Refusal(problem);
  let projects: ResolvedProject[] | undefined;
  if (target.launcher === 'angular') projects = angularProjects(target);
  // A launcher builds the runner's config itself, so that says nothing about the files that `init` edits.
  else if (version && !target.launcher) ({ projects } = await resolveProjects(target));
  const other = projects?.find(({ otherTestRunner }) => otherTestRunner);
  if (other)
    throw new Refusal(`it needs jest-circus, and the "testRunner" of ${other.name} is ${other.otherTestRunner}`);
  const hosts = new Set(projects?.map(({ host }) => host));
  if (hosts.size > 0 && !hosts.has(undefined))
    throw new Refusal(`all of these tests run in ${[...hosts].join(' or ')}, where nothing is checked`);
  return projects;
}
