import fs from 'node:fs';
import path from 'node:path';
import type { LoadedConfig } from '../../config/config-file.ts';

export const BASELINE_FILE = 'strict-doubles.baseline.json';

export interface BaselineLocation {
  /** It may not exist yet. */
  file: string;
  /** The folder that entry paths are relative to. */
  root: string;
}

/** The configured path; else the project's own root, if it has a baseline; else beside the config. */
export function locateBaseline(projectRoot: string, { root, config }: LoadedConfig): BaselineLocation {
  if (config.baseline) return { file: path.resolve(root, config.baseline.replaceAll('\\', '/')), root };
  const folder = path.resolve(fs.existsSync(path.join(projectRoot, BASELINE_FILE)) ? projectRoot : root);
  return { file: path.join(folder, BASELINE_FILE), root: folder };
}

/** The path as written in entries. macOS may return file names in decomposed Unicode form. */
export const entryPath = ({ root }: BaselineLocation, file: string): string =>
  path.relative(root, file).replaceAll('\\', '/').normalize();
