// A reporter that prepends our setup file to every project, in runs that the CLI starts. Vitest has no flag for setup
// files.
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TestProject, Vitest } from 'vitest/node';
import { freezesSnapshots } from '../../findings/baseline/collector.ts';
import { READ_ONLY_VARIABLE } from '../../findings/channel.ts';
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

export default class AddSetup {
  onInit({ config: { snapshotOptions }, projects }: Vitest): void {
    if (freezesSnapshots(process.env) || (process.env[READ_ONLY_VARIABLE] && snapshotOptions.updateSnapshot === 'new'))
      snapshotOptions.updateSnapshot = 'none';
    projects.forEach(addTo);
  }
}
