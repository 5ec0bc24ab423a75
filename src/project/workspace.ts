// A project's package manager, and the packages of its workspace.
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { hasFile, outward } from '../config/folders.ts';
import { readText } from '../config/json-file.ts';
import { InputError } from './command.ts';
import { manifestIn, readJsonObject } from './config-files.ts';

const LOCK_FILES = Object.entries({
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'pnpm-workspace.yaml': 'pnpm',
});

/** Those that the project names or has a lock file of, nearest first. */
function managersOf(folder: string): string[] {
  return outward(folder).flatMap((each) => {
    const named = /^(npm|pnpm|yarn|bun)@/.exec(String(manifestIn(each)?.packageManager))?.slice(1);
    return named ?? LOCK_FILES.filter(([file]) => hasFile(each, file)).map(([, manager]) => manager);
  });
}

function isOnPath(program: string): boolean {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  return folders.some((each) => ['', '.cmd', '.exe'].some((extension) => hasFile(each, program + extension)));
}

/** npm can run the scripts of a project whose own manager is not installed. */
export function packageManagerOf(folder: string): string {
  const [manager = 'npm'] = managersOf(folder);
  return isOnPath(manager) ? manager : 'npm';
}

function pnpmPatternsIn(file: string): unknown {
  try {
    return (parse(readText(file)) as { packages?: unknown } | null)?.packages;
  } catch (error) {
    throw new InputError(`${file} is not valid YAML: ${(error as Error).message.split('\n')[0]}`);
  }
}

function patternsIn(folder: string): unknown {
  if (hasFile(folder, 'pnpm-workspace.yaml')) return pnpmPatternsIn(path.join(folder, 'pnpm-workspace.yaml'));
  const lerna = hasFile(folder, 'lerna.json') ? readJsonObject(path.join(folder, 'lerna.json')) : undefined;
  const listed = manifestIn(folder)?.workspaces ?? lerna;
  return Array.isArray(listed) ? listed : (listed as { packages?: unknown } | undefined)?.packages;
}

/** The folders of the packages, if `folder` is the root of a workspace. */
export function packagesIn(folder: string): string[] {
  const patterns = patternsIn(folder);
  if (!Array.isArray(patterns) || patterns.length === 0) return [];
  const manifests = patterns.map((pattern) => `${String(pattern).replace(/\/$/, '')}/package.json`);
  return globSync(manifests, { cwd: folder, absolute: true, ignore: ['**/node_modules/**'] })
    .map((file) => path.resolve(file, '..'))
    .filter((each) => each !== folder)
    .sort();
}
