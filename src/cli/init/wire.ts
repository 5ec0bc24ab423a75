// Puts the reporter into the root config, and the setup into each project that runs tests.
import fs from 'node:fs';
import path from 'node:path';
import type * as t from '@babel/types';
import { globSync } from 'tinyglobby';
import { isWithin } from '../../config/folders.ts';
import { stringOf } from '../../source/parsing/syntax.ts';
import type { ConfigEditor, ConfigSection } from './config-editor.ts';
import type { ConfigSet, OpenConfig } from './config-set.ts';
import { CannotEditError, exportOf, valuesOf } from './config-syntax.ts';

const BOTH = ['setupFiles', 'reporters'] as const;

export interface ProjectSources {
  /** Vitest's file of projects, if there is one. */
  workspace?: string;
  /** The config files of the projects, as the runner has resolved them. */
  resolved?: readonly string[];
  /** One of them runs in a browser. */
  hasBrowser?: boolean;
}

function sectionsOf({ runner }: ConfigSet, editor: ConfigEditor, node?: t.Node): ConfigSection[] {
  const isManifest = !node && path.basename(editor.file) === 'package.json';
  return editor.sections(runner === 'vitest' ? 'test' : isManifest ? 'jest' : undefined, node);
}

/** A part of the list that other code computes is one entry. */
function entriesOf(editor: ConfigEditor, list: t.Node): t.Node[] {
  return valuesOf(editor.source, list).flatMap((value) => {
    if (value.type !== 'ArrayExpression') return value;
    return value.elements.flatMap((element) => {
      if (element?.type === 'SpreadElement') return entriesOf(editor, element.argument);
      return element ? valuesOf(editor.source, element) : [];
    });
  });
}

function configsMatching(configs: ConfigSet, patterns: readonly string[], root: string): string[] {
  const globs = patterns.map((pattern) => pattern.replaceAll('\\', '/').replace('<rootDir>', '.').replace(/\/$/, ''));
  const options = { cwd: root, absolute: true, onlyFiles: false, expandDirectories: false };
  // A plain path may contain glob characters, or be the root itself.
  const plain = globs.map((glob) => path.resolve(root, glob)).filter((each) => fs.existsSync(each));
  const matched = globSync(globs, { ...options, ignore: ['**/node_modules/**'] }).map((each) => path.resolve(each));
  return [...new Set([...plain, ...matched])].flatMap((each) => {
    if (fs.statSync(each).isDirectory()) return configs.fileIn(each);
    return plain.includes(each) || /(config.*\.[cm]?[jt]s(on)?|^package\.json)$/.test(path.basename(each)) ? each : [];
  });
}

/** A Jest preset that the projects of a workspace share, as Nx makes one. */
function sharedPresetOf(editor: ConfigEditor, section: ConfigSection): string | undefined {
  const named = stringOf(editor.read(section, 'preset'))?.replace('<rootDir>', '.');
  const root = path.resolve(editor.file, '..', stringOf(editor.read(section, 'rootDir')) ?? '');
  const file = named?.startsWith('.') ? path.resolve(root, named) : undefined;
  const isOwn = file && fs.statSync(file, { throwIfNoEntry: false })?.isFile() && !file.includes('node_modules');
  return isOwn && !isWithin(root, file) ? file : undefined;
}

/**
 * A project that is run alone needs the reporter too. Jest warns of `reporters` in a project's config during a run
 * from the root, but not in its preset.
 */
function wireProject(configs: ConfigSet, file: string): void {
  const wirePreset = ({ editor }: OpenConfig): void => {
    for (const section of editor.sections(undefined)) for (const key of BOTH) editor.add(section, key);
  };
  configs.edit(file, ['setupFiles'], ({ editor }) => {
    for (const section of sectionsOf(configs, editor)) {
      const preset = configs.runner === 'jest' ? sharedPresetOf(editor, section) : undefined;
      if (preset && configs.allows(preset, wirePreset)) configs.edit(preset, BOTH, wirePreset);
      else editor.add(section, 'setupFiles');
      if (editor.read(section, 'reporters')?.type === 'ArrayExpression') editor.add(section, 'reporters');
    }
  });
}

function wireProjects(
  configs: ConfigSet,
  editor: ConfigEditor,
  list: t.Node,
  root: string,
  { resolved }: ProjectSources,
): void {
  const entries = entriesOf(editor, list);
  const patterns = entries.flatMap((entry) => stringOf(entry) ?? []);
  const inline = entries.filter(({ type }) => type === 'ObjectExpression');
  const isComputed = patterns.length + inline.length < entries.length;
  const files = [
    ...(patterns.length > 0 ? configsMatching(configs, patterns, root) : []),
    ...(isComputed ? (resolved ?? []) : []),
  ];
  for (const file of new Set(files)) wireProject(configs, file);
  if (isComputed && !resolved)
    throw new CannotEditError('its projects are not written out, and the runner could not list them');
  for (const entry of inline)
    for (const section of sectionsOf(configs, editor, entry)) editor.add(section, 'setupFiles');
}

export function wire(configs: ConfigSet, file: string, sources: ProjectSources): void {
  const { workspace, hasBrowser } = sources;
  const wireWorkspace = (list: string): void =>
    configs.edit(list, ['setupFiles'], ({ editor }) =>
      wireProjects(configs, editor, exportOf(editor.source), path.dirname(list), sources),
    );
  configs.edit(file, hasBrowser ? [...BOTH, 'globalSetup'] : BOTH, ({ editor, keys }) => {
    for (const section of sectionsOf(configs, editor)) {
      const projects = editor.read(section, 'projects') ?? editor.read(section, 'workspace');
      // Jest ignores the setup files of a root that has projects.
      if (projects && configs.runner === 'jest') keys.delete('setupFiles');
      const root = path.resolve(file, '..', stringOf(editor.read(section, 'rootDir')) ?? '');
      const listFile = projects ? stringOf(projects) : workspace;
      if (listFile) wireWorkspace(path.resolve(root, listFile));
      else if (projects) wireProjects(configs, editor, projects, root, sources);
      // Vitest's projects may inherit the root's setup files, which then come before their own.
      const isInherited = configs.runner === 'vitest' && editor.read(section, 'setupFiles');
      if (!(projects ?? workspace) || isInherited) editor.add(section, 'setupFiles');
      editor.add(section, 'reporters');
      if (hasBrowser) editor.add(section, 'globalSetup');
    }
  });
}
