// Asks the runner which projects it has, and with which setup files. No test runs.
import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../config/folders.ts';
import { isCircus } from '../environment/jest/legacy.ts';
import type { ResolvedProject } from '../environment/resolved-project.ts';
import { commandLineFor, commandWith } from './command-line.ts';
import { configFileIn } from './config-files.ts';
import { findPackage } from './installed.ts';
import type { Project } from './project.ts';
import { start } from './run-suite.ts';

/** `projects` is absent if the runner did not answer. Its `output` then says why. */
export interface Resolution {
  projects: ResolvedProject[] | undefined;
  output: string;
}

interface JestProject {
  rootDir: string;
  displayName?: { name: string };
  setupFiles: string[];
  setupFilesAfterEnv: string[];
  testEnvironment: string;
  testRunner: string;
}

const OPTIONS = { output: 'capture', timeLimit: 120_000 } as const;

/** A config may print before Jest does. */
function jestProjectsIn(output: string): JestProject[] | undefined {
  const [json] = /^\{\r?\n {2}"configs": [^]*?^\}/m.exec(output) ?? [];
  try {
    return json ? (JSON.parse(json) as { configs: JestProject[] }).configs : undefined;
  } catch {
    return undefined;
  }
}

async function askJest(project: Project): Promise<Resolution> {
  const { output } = await start(project, commandWith(project, [...project.args, '--showConfig']), OPTIONS);
  const projects = jestProjectsIn(output)?.map((each): ResolvedProject => ({
    name: each.displayName?.name ?? path.basename(each.rootDir),
    // Jest does not say which file it read.
    configFile: configFileIn(each.rootDir, 'jest'),
    setupFiles: [...each.setupFiles, ...each.setupFilesAfterEnv, each.testEnvironment],
    ...(!isCircus(each.testRunner) && { otherTestRunner: each.testRunner }),
  }));
  return { projects, output };
}

async function askVitest(project: Project): Promise<Resolution> {
  const command = commandLineFor(project, { reporters: ['list-projects'], readOnly: true });
  const { exports, output } = await start<ResolvedProject[]>(project, command, OPTIONS);
  return { projects: exports.length > 0 ? exports.flat() : undefined, output };
}

export const resolveProjects = (project: Project): Promise<Resolution> =>
  project.runner === 'jest' ? askJest(project) : askVitest(project);

/** The package may be linked from a folder of any name. */
export function loadsSetup({ setupFiles }: ResolvedProject, folder: string): boolean {
  const manifest = findPackage(folder, 'strict-doubles');
  const build = manifest && path.join(fs.realpathSync(manifest), '..', 'dist');
  return setupFiles.some(
    (file) => (build && isWithin(build, file)) || /strict-doubles[\\/](dist[\\/])?(setup|environment)\b/.test(file),
  );
}
