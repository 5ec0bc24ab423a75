// The config files of a project, as they are opened for editing.
import fs from 'node:fs';
import path from 'node:path';
import { configFileIn, type RunnerName } from '../../project/config-files.ts';
import { readTextFile, type TextFile } from '../../project/text-file.ts';
import { ConfigEditor, type Key } from './config-editor.ts';
import { CannotEditError } from './config-syntax.ts';

export interface OpenConfig {
  editor: ConfigEditor;
  /** Absent for a file that does not exist yet. */
  original: TextFile | undefined;
  /** The lines that it must have. */
  keys: Set<Key>;
  /** Why it cannot be edited. */
  unclear?: string;
}

const NEW_CONFIGS: Record<RunnerName, [name: string, text: string]> = {
  jest: ['jest.config.json', '{}\n'],
  vitest: ['vitest.config.mjs', "import { defineConfig } from 'vitest/config';\n\nexport default defineConfig({});\n"],
};

export class ConfigSet {
  readonly open = new Map<string, OpenConfig>();

  constructor(readonly runner: RunnerName) {}

  /** The config file of the project in `folder`, or the path at which to create it. */
  fileIn(folder: string): string {
    const manifest = path.join(folder, 'package.json');
    const fallback = path.join(folder, NEW_CONFIGS[this.runner][0]);
    return (
      configFileIn(folder, this.runner) ?? (this.runner === 'jest' && fs.existsSync(manifest) ? manifest : fallback)
    );
  }

  /** Whether `work` could edit `file`. Nothing of it is kept. */
  allows(file: string, work: (config: OpenConfig) => void): boolean {
    const trial = new ConfigSet(this.runner);
    trial.edit(file, [], work);
    return !trial.open.get(file)?.unclear;
  }

  /** If `work` throws a `CannotEditError`, only this file is left unchanged. */
  edit(file: string, keys: readonly Key[], work: (config: OpenConfig) => void): void {
    let config = this.open.get(file);
    if (!config) {
      const original = fs.existsSync(file) ? readTextFile(file) : undefined;
      const editor = new ConfigEditor(file, original?.text ?? NEW_CONFIGS[this.runner][1]);
      this.open.set(file, (config = { editor, original, keys: new Set() }));
    }
    for (const key of keys) config.keys.add(key);
    try {
      work(config);
    } catch (error) {
      if (!(error instanceof CannotEditError)) throw error;
      config.unclear ??= error.message;
    }
  }
}
