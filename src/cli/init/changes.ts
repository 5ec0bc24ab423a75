// What `init` is to write, and what it must leave to the user.
import fs from 'node:fs';
import path from 'node:path';
import { outward } from '../../config/folders.ts';
import type { ResolvedProject } from '../../environment/resolved-project.ts';
import { InputError } from '../../project/command.ts';
import { configFileIn, workspaceFileIn } from '../../project/config-files.ts';
import { CONFIG_FLAG, flagValue } from '../../project/flags.ts';
import { versionOf } from '../../project/installed.ts';
import { isWritable } from '../../project/text-file.ts';
import { wireAngular } from './angular.ts';
import { LINES, type ConfigChange, type ConfigEditor, type Key } from './config-editor.ts';
import { ConfigSet } from './config-set.ts';
import { CannotEditError } from './config-syntax.ts';
import { setupTestsChange } from './create-react-app.ts';
import type { Target } from './targets.ts';
import { wire } from './wire.ts';

const VITEST_TYPES = '/// <reference types="vitest/config" />';

/** Vite's own types have no `test` key. */
function withTypes(text: string, { file, addsSection }: ConfigEditor): string {
  if (!addsSection || !/\.[cm]?ts$/.test(file) || /['"]vitest\b/.test(text) || text.startsWith('#!')) return text;
  return VITEST_TYPES + (text.includes('\r\n') ? '\r\n' : '\n') + text;
}

/** A Vitest that is not installed yet counts as the oldest, which reads the most files. */
const vitestVersion = (folder: string): number => parseInt(versionOf(folder, 'vitest') ?? '2');

/** Before version 5, Vitest also uses a config in a parent folder, which a new one here would shadow. */
function configFor(folder: string, configs: ConfigSet): string {
  const looksOutward = configs.runner === 'vitest' && vitestVersion(folder) < 5;
  const found = looksOutward ? outward(folder).find((each) => configFileIn(each, 'vitest')) : undefined;
  return configs.fileIn(found ?? folder);
}

function rootConfigOf({ folder, args }: Target, configs: ConfigSet): string {
  const root = path.resolve(folder, (configs.runner === 'vitest' && flagValue(args, /^(-r|--root)$/)) || '');
  const named = flagValue(args, CONFIG_FLAG)?.replaceAll('\\', '/');
  const given = path.resolve(root, named ?? '');
  if (!fs.existsSync(given)) throw new InputError(`there is no ${named ? `config file ${named}` : `folder ${root}`}.`);
  return fs.statSync(given).isDirectory() ? configFor(given, configs) : given;
}

function changesIn(configs: ConfigSet): ConfigChange[] {
  const place = configs.runner === 'vitest' ? 'under "test"' : undefined;
  return [...configs.open.keys()].map((file): ConfigChange => {
    const change: ConfigChange = { file, isNew: false, replacesReporter: false, lines: [], place };
    configs.edit(file, [], ({ editor, original, keys, unclear }) => {
      change.lines = [...keys].map((key: Key) => `${key}: ['${LINES[key]}'],`);
      const text = unclear ? undefined : editor.result();
      if (text === undefined || text === original?.text) return;
      if (original && !isWritable(file)) throw new CannotEditError('it is read-only');
      const content = original ? original.encode(withTypes(text, editor)) : Buffer.from(text);
      Object.assign(change, { content, isNew: !original, replacesReporter: editor.replacesReporter });
    });
    return { ...change, unclear: configs.open.get(file)?.unclear };
  });
}

/** `resolved` are the runner's projects, if it could be asked. */
export function changesFor(target: Target, resolved?: readonly ResolvedProject[]): ConfigChange[] {
  const { runner, launcher, folder } = target;
  if (launcher === 'create-react-app') return [setupTestsChange(folder)];
  const configs = new ConfigSet(runner);
  if (launcher === 'angular') {
    const angular = wireAngular(target);
    for (const file of angular.configs) wire(configs, file, {});
    return [...changesIn(configs), angular.change];
  }
  const root = rootConfigOf(target, configs);
  const workspace = runner === 'vitest' && vitestVersion(folder) < 4 ? workspaceFileIn(path.dirname(root)) : undefined;
  const files = resolved?.flatMap(({ configFile }) => (configFile ? path.resolve(configFile) : []));
  const hasBrowser = resolved?.some(({ inBrowser, host }) => inBrowser && !host);
  wire(configs, root, { workspace, resolved: files?.filter((file) => file !== root), hasBrowser });
  return changesIn(configs);
}
