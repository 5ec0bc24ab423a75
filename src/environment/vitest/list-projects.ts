// A reporter that gives the CLI the resolved projects, and ends the run before any test starts.
import fs from 'node:fs';
import path from 'node:path';
import type { Vitest } from 'vitest/node';
import { EXPORT_VARIABLE } from '../../findings/channel.ts';
import type { ResolvedProject } from '../resolved-project.ts';
import { uncheckedHostFor } from './hosts.ts';
import { viteOf } from './run-state.ts';

export default class ListProjects {
  onInit({ projects }: Vitest): void {
    const resolved = projects.map((project): ResolvedProject => {
      const { name, root, setupFiles, browser } = project.config;
      const { configFile } = viteOf(project).config;
      return {
        name: name || path.basename(root),
        configFile,
        setupFiles,
        host: uncheckedHostFor(project),
        inBrowser: browser?.enabled,
      };
    });
    fs.appendFileSync(process.env[EXPORT_VARIABLE] as string, `${JSON.stringify(resolved)}\n`);
    process.exit(0);
  }
}
