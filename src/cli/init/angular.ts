// `ng test` reads no Vitest config unless its target names one, and its own `reporters` replace those of that config.
import path from 'node:path';
import type { JSONPath } from 'jsonc-parser';
import { angularFileIn, angularTargetsIn, type AngularTarget } from '../../project/angular.ts';
import { angularConfigIn } from '../../project/config-files.ts';
import { flagValue } from '../../project/flags.ts';
import { isWritable, readTextFile } from '../../project/text-file.ts';
import { REPORTER, type ConfigChange } from './config-editor.ts';
import { indentUnitOf } from './layout.ts';
import type { Target } from './targets.ts';

const NEW_CONFIG = 'vitest-base.config.mjs';

function withValue(text: string, keys: JSONPath, value: string): string {
  const { applyEdits, modify } = require('jsonc-parser') as typeof import('jsonc-parser');
  const indent = indentUnitOf(text);
  const formattingOptions = { insertSpaces: indent !== '\t', tabSize: indent.length };
  return applyEdits(text, modify(text, keys, value, { formattingOptions }));
}

function configOf({ folder, args }: Target, { root, options }: AngularTarget): string | undefined {
  const flag = flagValue(args, /^--runner-config$/);
  const named = flag === undefined ? options.runnerConfig : ['', 'true'].includes(flag) || flag;
  if (typeof named === 'string') return path.resolve(folder, named);
  return named ? (angularConfigIn(root) ?? angularConfigIn(folder) ?? path.join(folder, NEW_CONFIG)) : undefined;
}

/** The Vitest configs that need our lines, and the change to `angular.json` that makes `ng test` read them. */
export function wireAngular(target: Target): { configs: string[]; change: ConfigChange } {
  const { folder } = target;
  const file = angularFileIn(folder);
  const original = readTextFile(file);
  const configs = new Set<string>();
  const lines = new Set<string>();
  let { text } = original;
  for (const each of angularTargetsIn(folder)) {
    const { keys, options } = each;
    const config = configOf(target, each);
    configs.add(config ?? path.join(folder, NEW_CONFIG));
    if (!config) {
      text = withValue(text, [...keys, 'runnerConfig'], NEW_CONFIG);
      lines.add(`"runnerConfig": "${NEW_CONFIG}"`);
    }
    if (options.reporters?.flat().includes(REPORTER) === false) {
      text = withValue(text, [...keys, 'reporters', -1], REPORTER);
      lines.add(`"reporters": ["${REPORTER}"]`);
    }
  }
  const change: ConfigChange = {
    file,
    isNew: false,
    replacesReporter: false,
    lines: [...lines],
    place: 'to the options of each "test" target',
  };
  if (text !== original.text)
    Object.assign(change, isWritable(file) ? { content: original.encode(text) } : { unclear: 'it is read-only' });
  return { configs: [...configs], change };
}
