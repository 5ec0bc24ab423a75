// Where the methods of a class come from.
import path from 'node:path';
import type * as t from '@babel/types';
import { importedFrom } from './modules.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { chainNames, childrenOf, descendantsOf, isFunction, keyName } from '../parsing/syntax.ts';

type SourceOf = (file: string) => SourceFile | undefined;

const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cjs', '/index.ts', '/index.js'];
/** Also ends the search in files that import each other. */
const MAX_DEPTH = 8;

const isClass = (node: t.Node): node is t.Class => node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

/** `owner` is the body of a class, or an object literal. */
export const hasMethod = (owner: t.Node, key: string): boolean =>
  childrenOf(owner).some((member) => {
    const isMethod = isFunction(member) || ('value' in member && isFunction((member.value ?? undefined) as never));
    return isMethod && 'key' in member && keyName(member.key, false) === key;
  });

/** The class that `name` refers to, if it is in this file or in one that is imported by a relative path. */
function classNamed(source: SourceFile, name: string, sourceOf: SourceOf): [SourceFile, t.Class] | undefined {
  const specifier = importedFrom(source, name);
  const stem = specifier?.startsWith('.') && path.resolve(source.file, '..', specifier).replace(/\.[cm]?[jt]sx?$/, '');
  const imported = stem
    ? ENDINGS.reduce<SourceFile | undefined>((found, each) => found ?? sourceOf(stem + each), undefined)
    : undefined;
  const home = specifier ? imported : source;
  const classes = home?.program ? descendantsOf(home.program).filter(isClass) : [];
  const found =
    classes.find(({ id }) => id?.name === name) ?? (specifier && classes.length === 1 ? classes[0] : undefined);
  return home && found && [home, found];
}

/** Whether the class around `node` has `key` from a base class that is not found in the project. */
export function mayInheritFromLibrary(source: SourceFile, node: t.Node, key: string, sourceOf: SourceOf): boolean {
  let [home, owner] = [source, source.ancestorsOf(node).findLast(isClass)];
  for (let depth = 0; depth < MAX_DEPTH; depth += 1) {
    if (!owner?.superClass || hasMethod(owner.body, key)) return false;
    const base = classNamed(home, chainNames(owner.superClass)[0] ?? '', sourceOf);
    if (!base) return true;
    [home, owner] = base;
  }
  return true;
}
