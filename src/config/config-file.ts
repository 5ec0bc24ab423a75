import fs from 'node:fs';
import path from 'node:path';
import { parseJson, readText } from './json-file.ts';
import type { Config } from './settings.ts';
import { CONFIG_KEYS, findMistake } from './validate.ts';

export const CONFIG_FILE = 'strict-doubles.config.json';

export interface LoadedConfig {
  /** The folder that has the config file, or the run's root when there is none. */
  root: string;
  config: Config;
}

/** Jest's `rootDir` is often a folder within the package, such as `src`. */
function packageAround(folder: string): string {
  const parent = path.dirname(folder);
  return parent === folder || fs.existsSync(path.join(folder, 'package.json')) ? folder : packageAround(parent);
}

/**
 * In a multi-project run, a project may have its own file. Otherwise the one at the run's root or in its package
 * applies.
 */
export function loadConfig(projectRoot: string, runRoot: string): LoadedConfig {
  const root = [projectRoot, runRoot, packageAround(runRoot)].find((folder) =>
    fs.existsSync(path.join(folder, CONFIG_FILE)),
  );
  if (!root) return { root: runRoot, config: {} };
  const file = path.join(root, CONFIG_FILE);
  return {
    root,
    config: parseJson(file, readText(file), (value) => findMistake(value, CONFIG_KEYS)) as Config,
  };
}
