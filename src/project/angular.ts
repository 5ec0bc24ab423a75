// Reads the test targets of an Angular workspace.
import fs from 'node:fs';
import path from 'node:path';
import { readJsonObject } from './config-files.ts';

interface TestOptions {
  runner?: string;
  runnerConfig?: string | boolean;
  reporters?: (string | [string, object])[];
  browsers?: string[];
}

type Targets = Record<string, { builder?: string; options?: TestOptions } | undefined>;

interface Workspace {
  projects?: Record<string, { root?: string; architect?: Targets; targets?: Targets } | undefined>;
}

export interface AngularTarget {
  project: string;
  root: string;
  options: TestOptions;
  /** The keys that lead to `options` in `angular.json`. */
  keys: string[];
}

export const angularFileIn = (folder: string): string => path.join(folder, 'angular.json');

/** The targets that `ng test` runs with Vitest. */
export function angularTargetsIn(folder: string): AngularTarget[] {
  const file = angularFileIn(folder);
  const { projects = {} } = fs.existsSync(file) ? (readJsonObject(file) as Workspace) : {};
  return Object.entries(projects).flatMap(([project, settings]) => {
    const key = settings?.architect ? 'architect' : 'targets';
    const { builder, options = {} } = settings?.[key]?.test ?? {};
    if (builder !== '@angular/build:unit-test' || options.runner === 'karma') return [];
    const root = path.resolve(folder, settings?.root ?? '');
    return { project, root, options, keys: ['projects', project, key, 'test', 'options'] };
  });
}
