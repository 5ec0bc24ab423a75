// Finds the unread fields that TypeScript does not let a test leave out, by checking a copy of the project without them.
import fs from 'node:fs';
import path from 'node:path';
import type * as t from '@babel/types';
import { applySplices, endOf, matchAt, startOf } from '../../source/parsing/splice.ts';
import type { Field } from '../instrumenting/fixtures.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { ProjectCopy } from '../../project/project-copy.ts';
import { freshDiagnostics, type Diagnostic } from '../../project/regressions.ts';
import { typeCheckOfFiles } from '../../project/type-check.ts';
import type { Project } from '../../project/project.ts';
import { inScratchFolder } from '../../project/scratch.ts';
import type { UnreadFixture } from './candidates.ts';

/** An error names only the first few missing fields, so those that remain are checked again. */
const MAX_CHECKS = 4;

/** Every line keeps its number, so that an error's line is that of the original. */
function textWithout({ text }: SourceFile, fields: readonly Field[]): string {
  const splices = fields.map(({ node }) => {
    const [start, end] = [startOf(node), endOf(node) + (matchAt(text, endOf(node), /\s*,/y) ?? '').length];
    return { start, end, insert: text.slice(start, end).replace(/[^\r\n]/g, '') };
  });
  return applySplices(text, splices);
}

const statementAround = (source: SourceFile, node: t.Node): t.Node =>
  source.ancestorsOf(node).findLast(({ type }) => /(Statement|Declaration)$/.test(type)) ?? node;

/** The narrowest set of `fields` that can explain the error. */
function blamedFor({ line = 0, missing }: Diagnostic, fields: readonly Field[], source: SourceFile): Field[] {
  const isAt = (node: t.Node): boolean => (node.loc?.start.line ?? 0) <= line && line <= (node.loc?.end.line ?? 0);
  const inStatement = fields.filter(({ node }) => isAt(statementAround(source, node)));
  const isNamed = ({ key }: Field): boolean => missing?.keys.includes(key) === true;
  const named = [inStatement, fields].map((some) => some.filter(isNamed)).find(({ length }) => length > 0);
  if (!named) return inStatement;
  const siblings = fields.filter(({ object }) => named.some((field) => field.object === object));
  return siblings.length <= named.length + (missing?.more ?? 0) ? siblings : named;
}

export async function requiredByTypes(
  project: Project,
  fixtures: readonly UnreadFixture[],
  onStart: () => void,
): Promise<Set<Field>> {
  const required = new Set<Field>();
  const sources = [...new Set(fixtures.map(({ file }) => file.source))].filter(({ file }) => /\.[cm]?tsx?$/.test(file));
  if (sources.length === 0) return required;
  onStart();
  const removedFrom = (source: SourceFile): Field[] =>
    fixtures
      .flatMap(({ file, fields }) => (file.source === source ? fields : []))
      .filter((each) => !required.has(each));

  return inScratchFolder(async (scratch) => {
    const copy = await ProjectCopy.of(project.folder, path.join(scratch, 'copy'));
    // A file that the copy only links to must not be written.
    const copied = new Map(
      sources.filter(({ file }) => copy.update(file)).map((each) => [copy.pathOf(each.file), each]),
    );
    const check = typeCheckOfFiles(copy.pathOf(project.folder), [...copied.keys()], scratch);
    const before = await check();
    for (let count = 1; count <= MAX_CHECKS; count += 1) {
      for (const [file, source] of copied) fs.writeFileSync(file, textWithout(source, removedFrom(source)));
      const errors = freshDiagnostics(before, await check());
      const blamed = errors.flatMap((error) => {
        const source = copied.get(error.file ?? '');
        const fields = source ? removedFrom(source) : [];
        const found = source && count < MAX_CHECKS ? blamedFor(error, fields, source) : [];
        return found.length > 0 ? found : fields;
      });
      if (blamed.length === 0) break;
      // The items of a list keep one shape.
      for (const { fields } of fixtures) {
        const paths = fields.filter((field) => blamed.includes(field)).map((field) => field.path);
        for (const field of fields) if (paths.includes(field.path)) required.add(field);
      }
    }
    return required;
  });
}
