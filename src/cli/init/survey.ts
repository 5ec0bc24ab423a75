// What `init` must know before it edits: whether the setup can run here at all, and in which projects.
import path from 'node:path';
import type { ResolvedProject } from '../../environment/resolved-project.ts';
import { versionProblem } from '../../environment/versions.ts';
import { ANGULAR_BROWSER } from '../../environment/vitest/hosts.ts';
import { InputError } from '../../project/command.ts';
import { angularTargetsIn } from '../../project/angular.ts';
import { findPackage, versionOf } from '../../project/installed.ts';
import type { Project } from '../../project/project.ts';
import { resolveProjects } from '../../project/resolved.ts';

const refusal = (reason: string): InputError => new InputError(`nothing was edited, because ${reason}.`);

/** Create React App has a Jest of its own. */
function runnerVersion({ runner, launcher, folder }: Project): string | undefined {
  const owner = launcher?.kind === 'create-react-app' ? findPackage(folder, 'react-scripts') : undefined;
  return versionOf(owner ? path.dirname(owner) : folder, runner);
}

/** These tools build the runner's config themselves, so it says nothing about the files that `init` edits. */
export const hasGeneratedConfig = ({ launcher }: Project): boolean =>
  launcher?.kind === 'angular' || launcher?.kind === 'create-react-app';

function angularProjects({ folder }: Project): ResolvedProject[] {
  return angularTargetsIn(folder).map(({ project, options }) => ({
    name: project,
    configFile: undefined,
    setupFiles: [],
    ...(options.browsers?.length && { host: ANGULAR_BROWSER }),
  }));
}

/** Throws if the setup would fail or check nothing. Returns `undefined` if the runner's projects are not known. */
export async function survey(project: Project): Promise<ResolvedProject[] | undefined> {
  const version = runnerVersion(project);
  const problem = version && versionProblem(project.runner === 'jest' ? 'Jest' : 'Vitest', version);
  if (problem) throw refusal(problem);
  let projects: ResolvedProject[] | undefined;
  if (project.launcher?.kind === 'angular') projects = angularProjects(project);
  else if (version && !hasGeneratedConfig(project)) ({ projects } = await resolveProjects(project));
  const other = projects?.find(({ otherTestRunner }) => otherTestRunner);
  if (other) throw refusal(`it needs jest-circus, and the "testRunner" of ${other.name} is ${other.otherTestRunner}`);
  const hosts = new Set(projects?.map(({ host }) => host));
  if (hosts.size > 0 && !hosts.has(undefined))
    throw refusal(`all of these tests run in ${[...hosts].join(' or ')}, where nothing is checked`);
  return projects;
}
