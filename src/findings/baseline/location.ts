import path from 'node:path';
import type { LoadedConfig } from '../../config/config-file.ts';
import { hasFile } from '../../config/folders.ts';

const BASELINE_FILE = 'strict-doubles.baseline.json';

export interface BaselineLocation {
  /** It may not exist yet. */
  file: string;
  /** The folder that entry paths are relative to. */
  root: string;
}

/**
 * The nearest baseline file, if it is nearer than the config. Otherwise the path in the config, or the default next to
 * it.
 */
export function locateBaseline({ root, config, searched }: LoadedConfig): BaselineLocation {
  const file = path.resolve(root, config.baseline?.replaceAll('\\', '/') ?? BASELINE_FILE);
  const configured = { file, root: path.resolve(root) };
  const folder = searched.find((each) => hasFile(each, BASELINE_FILE));
  if (!folder || folder === configured.root) return configured;
  const nearest = { file: path.join(folder, BASELINE_FILE), root: folder };
  return nearest.file === file ? configured : nearest;
}

/** The path as written in entries. macOS may return file names in decomposed Unicode form. */
export const entryPath = ({ root }: BaselineLocation, file: string): string =>
  path.relative(root, file).replaceAll('\\', '/').normalize();
