import fs from 'node:fs';
import path from 'node:path';
import { parseJson, readText } from '../config/json-file.ts';
import { isRecord } from '../config/validate.ts';

export const RUNNER_NAMES = ['jest', 'vitest'] as const;
export type RunnerName = (typeof RUNNER_NAMES)[number];

export interface Manifest {
  scripts?: Record<string, unknown>;
  dependencies?: object;
  devDependencies?: object;
  jest?: unknown;
  workspaces?: unknown;
  packageManager?: unknown;
}

const named = (stem: string, extensions: string): string[] => extensions.split(' ').map((each) => `${stem}.${each}`);
const VITE_EXTENSIONS = 'ts mts cts js mjs cjs';

/** In the order in which each runner looks for them. */
const CONFIG_NAMES: Record<RunnerName, string[]> = {
  jest: named('jest.config', 'js ts mjs mts cjs cts json'),
  vitest: [...named('vitest.config', VITE_EXTENSIONS), ...named('vite.config', VITE_EXTENSIONS)],
};

const firstIn = (folder: string, names: readonly string[]): string | undefined =>
  names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));

export function readJsonObject(file: string): object {
  const check = (value: unknown): { path: []; message: string } | undefined =>
    isRecord(value) ? undefined : { path: [], message: 'it must contain an object.' };
  return parseJson(file, readText(file), check, { repeats: true }) as object;
}

export function manifestIn(folder: string): Manifest | undefined {
  const file = firstIn(folder, ['package.json']);
  return file === undefined ? undefined : readJsonObject(file);
}

/** The file in `folder` that the runner takes its config from. */
export function configFileIn(folder: string, runner: RunnerName): string | undefined {
  const file = firstIn(folder, CONFIG_NAMES[runner]);
  const inManifest = file || runner !== 'jest' ? undefined : manifestIn(folder)?.jest;
  if (typeof inManifest === 'string') return path.resolve(folder, inManifest);
  return inManifest ? path.join(folder, 'package.json') : file;
}

/** Before version 4, Vitest also reads a list of projects from a file of its own. */
export const workspaceFileIn = (folder: string): string | undefined =>
  firstIn(
    folder,
    ['vitest.workspace', 'vitest.projects'].flatMap((stem) => named(stem, `${VITE_EXTENSIONS} json`)),
  );

/** The Vitest config that Angular's `runnerConfig: true` finds. */
export const angularConfigIn = (folder: string): string | undefined =>
  firstIn(folder, named('vitest-base.config', VITE_EXTENSIONS));
