// A reporter that prepends our setup file to every project, in runs that the CLI starts, and narrows a rerun to its
// files. Vitest has no flag for setup files, and a filter of ours would add to those of the test script.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TestProject, Vitest } from 'vitest/node';
import { freezesSnapshots, READ_ONLY_VARIABLE, TEST_FILES_VARIABLE } from '../../findings/channel.ts';
import { uncheckedHostFor } from './hosts.ts';
import { viteOf } from './run-state.ts';

const SETUP = fileURLToPath(new URL('setup.mjs', import.meta.url)).replaceAll('\\', '/');

interface Inlining {
  inlineFiles?: string[];
}

/** Vitest 3 has the list in the config, and later versions in the resolver. */
function inliningOf(project: TestProject): Inlining | undefined {
  const { _resolver: resolver } = project as unknown as { _resolver?: { options?: Inlining } };
  return resolver?.options ?? (project.config.server.deps as Inlining | undefined);
}

function addTo(project: TestProject): void {
  const { config } = project;
  if (config.setupFiles[0] === SETUP || uncheckedHostFor(project)) return;
  config.setupFiles = [SETUP, ...config.setupFiles.filter((file) => file !== SETUP)];
  // Unless it is inlined, Node would run it once per worker instead of once per test file.
  inliningOf(project)?.inlineFiles?.push(SETUP, pathToFileURL(SETUP).href);
  // The CLI may be installed outside the project.
  viteOf(project).config.server.fs.allow.push(SETUP);
}

interface Globbing {
  globTestFiles(filters?: string[]): Promise<Record<'testFiles' | 'typecheckTestFiles', string[]>>;
}

function runOnly(project: Globbing, wanted: ReadonlySet<string>): void {
  const glob = project.globTestFiles.bind(project);
  const narrowed = (files: string[]): string[] => files.filter((file) => wanted.has(path.resolve(file)));
  project.globTestFiles = async (filters) => {
    const { testFiles, typecheckTestFiles } = await glob(filters);
    return { testFiles: narrowed(testFiles), typecheckTestFiles: narrowed(typecheckTestFiles) };
  };
}

export default class AddSetup {
  onInit({ config: { snapshotOptions }, projects }: Vitest): void {
    if (freezesSnapshots(process.env) || process.env[READ_ONLY_VARIABLE]) snapshotOptions.updateSnapshot = 'none';
    projects.forEach(addTo);
    const list = process.env[TEST_FILES_VARIABLE];
    if (!list) return;
    const wanted = (JSON.parse(fs.readFileSync(list, 'utf8')) as string[]).map((file) => path.resolve(file));
    for (const project of projects) runOnly(project, new Set(wanted));
  }
}
