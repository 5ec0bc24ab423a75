// Asks the runner which projects it has, and with which setup files. No test runs.
import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../../config/folders.ts';
import { isCircus } from '../../environment/jest/legacy.ts';
import type { ResolvedProject } from '../../environment/resolved-project.ts';
import { EXPORT_VARIABLE } from '../../findings/channel.ts';
import { runChild } from '../../project/child.ts';
import { configFileIn } from '../../project/config-files.ts';
import { findCommand, findPackage } from '../../project/installed.ts';
import { builtFile, exportFileIn, readLines } from '../../project/preload/plan.ts';
import { scriptEnvironment } from '../../project/run-suite.ts';
import { inScratchFolder } from '../../project/scratch.ts';
import type { Target } from './targets.ts';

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

/** In milliseconds. */
const TIME_LIMIT = 120_000;

/** Returns what the runner printed. */
async function ask({ runner, folder }: Target, args: string[], variables?: NodeJS.ProcessEnv): Promise<string> {
  const script = findCommand(folder, runner);
  if (!script) return '';
  const env = { ...scriptEnvironment(folder), ...variables };
  const options = { cwd: folder, env, output: 'capture', timeLimit: TIME_LIMIT } as const;
  return (await runChild(process.execPath, [script, ...args], options)).output;
}

/** A config may print before Jest does. */
function jestProjectsIn(output: string): JestProject[] | undefined {
  const [json] = /^\{\r?\n {2}"configs": [^]*?^\}/m.exec(output) ?? [];
  try {
    return json ? (JSON.parse(json) as { configs: JestProject[] }).configs : undefined;
  } catch {
    return undefined;
  }
}

async function askJest(target: Target): Promise<Resolution> {
  const output = await ask(target, [...target.args, '--showConfig']);
  const projects = jestProjectsIn(output)?.map((each): ResolvedProject => ({
    name: each.displayName?.name ?? path.basename(each.rootDir),
    // Jest does not say which file it read.
    configFile: configFileIn(each.rootDir, 'jest'),
    setupFiles: [...each.setupFiles, ...each.setupFilesAfterEnv, each.testEnvironment],
    ...(!isCircus(each.testRunner) && { otherTestRunner: each.testRunner }),
  }));
  return { projects, output };
}

function askVitest(target: Target): Promise<Resolution> {
  return inScratchFolder(async (scratch) => {
    const flags = ['--no-cache', '--coverage.enabled=false', `--reporter=${builtFile('list-projects.mjs')}`];
    const output = await ask(target, ['run', ...target.args, ...flags], { [EXPORT_VARIABLE]: exportFileIn(scratch) });
    const [projects] = readLines<ResolvedProject[]>(exportFileIn(scratch));
    return { projects, output };
  });
}

export const resolveProjects = (target: Target): Promise<Resolution> =>
  target.runner === 'jest' ? askJest(target) : askVitest(target);

/** The package may be linked from a folder of any name. */
export function loadsSetup({ setupFiles }: ResolvedProject, folder: string): boolean {
  const manifest = findPackage(folder, 'strict-doubles');
  const build = manifest && path.join(fs.realpathSync(manifest), '..', 'dist');
  return setupFiles.some(
    (file) => (build && isWithin(build, file)) || /strict-doubles[\\/](dist[\\/])?(setup|environment)\b/.test(file),
  );
}
