// Puts the reporter into the root config, and the setup into each project that runs tests.
import fs from 'node:fs';
import path from 'node:path';
import type * as t from '@babel/types';
import { globSync } from 'tinyglobby';
import { stringOf } from '../../source/syntax.ts';
import type { ConfigEditor, ConfigSection } from './config-editor.ts';
import type { ConfigSet } from './config-set.ts';
import { CannotEditError, exportOf, valuesOf } from './config-syntax.ts';

function sectionsOf({ runner }: ConfigSet, editor: ConfigEditor, node?: t.Node): ConfigSection[] {
  const isManifest = !node && path.basename(editor.file) === 'package.json';
  return editor.sections(runner === 'vitest' ? 'test' : isManifest ? 'jest' : undefined, node);
}

function entriesOf(editor: ConfigEditor, list: t.Node): t.Node[] {
  return valuesOf(editor.source, list).flatMap((value) => {
    if (value.type !== 'ArrayExpression') throw new CannotEditError('its projects are not written out as a list');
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

function wireProjects(configs: ConfigSet, editor: ConfigEditor, list: t.Node, root: string): void {
  const entries = entriesOf(editor, list);
  const patterns = entries.flatMap((entry) => stringOf(entry) ?? []);
  for (const file of patterns.length > 0 ? configsMatching(configs, patterns, root) : []) {
    configs.edit(file, ['setupFiles'], (project) => {
      for (const section of sectionsOf(configs, project.editor)) project.editor.add(section, 'setupFiles');
    });
  }
  for (const entry of entries.filter((each) => stringOf(each) === undefined))
    for (const section of sectionsOf(configs, editor, entry)) editor.add(section, 'setupFiles');
}

/** `workspace` is Vitest 3's file of projects, if there is one. */
export function wire(configs: ConfigSet, file: string, workspace: string | undefined): void {
  const wireWorkspace = (list: string): void =>
    configs.edit(list, ['setupFiles'], ({ editor }) =>
      wireProjects(configs, editor, exportOf(editor.source), path.dirname(list)),
    );
  configs.edit(file, ['setupFiles', 'reporters'], ({ editor }) => {
    for (const section of sectionsOf(configs, editor)) {
      const projects = editor.read(section, 'projects') ?? editor.read(section, 'workspace');
      const root = path.resolve(file, '..', stringOf(editor.read(section, 'rootDir')) ?? '');
      const listFile = projects ? stringOf(projects) : workspace;
      if (listFile) wireWorkspace(path.resolve(root, listFile));
      else if (projects) wireProjects(configs, editor, projects, root);
      // Vitest's projects may inherit the root's setup files, which then come before their own.
      const isInherited = configs.runner === 'vitest' && editor.read(section, 'setupFiles');
      if (!(projects ?? workspace) || isInherited) editor.add(section, 'setupFiles');
      editor.add(section, 'reporters');
    }
  });
}
