import path from 'node:path';
import type { FactCache } from './fact-cache.ts';
import { hasFile, settingsFolders } from './folders.ts';
import { readJson } from './json-file.ts';
import type { Config } from './settings.ts';
import { CONFIG_KEYS, findMistake } from './validate.ts';

const CONFIG_FILE = 'strict-doubles.config.json';

export interface LoadedConfig {
  /** The folder that has the config file, or the run's root when there is none. */
  root: string;
  config: Config;
  /** The folders that were searched, nearest first. The last has the config file, if there is one. */
  searched: string[];
}

/** The nearest file applies, from the project's root up to that of the repository. */
export function loadConfig(projectRoot: string, runRoot: string, cache?: FactCache): LoadedConfig {
  const folders = settingsFolders(projectRoot, runRoot);
  const root = folders.find((folder) => hasFile(folder, CONFIG_FILE));
  if (!root) return { root: runRoot, config: {}, searched: folders };
  const file = path.join(root, CONFIG_FILE);
  return {
    root,
    config: readJson(file, 'config', (value) => findMistake(value, CONFIG_KEYS), cache) as Config,
    searched: folders.slice(0, folders.indexOf(root) + 1),
  };
}
