// Finds the conditions on which the code under test calls a double.
import fs from 'node:fs';
import path from 'node:path';
import type * as t from '@babel/types';
import type { SourceFile } from '../source/parsing/source-file.ts';
import type { Sources } from '../source/parsing/sources.ts';
import { endOf, startOf } from '../source/parsing/splice.ts';
import { calleeName, childrenOf, descendantsOf, isFunction, stringOf } from '../source/parsing/syntax.ts';

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '/index.ts', '/index.js'];
const EXIT = /^(Return|Throw|Continue|Break)Statement$/;

/** The project's modules that `source` imports by a relative path. */
function importsOf(source: SourceFile, sources: Sources): SourceFile[] {
  const declared = (source.program?.body ?? []).flatMap((each) =>
    each.type === 'ImportDeclaration' ? each.source : [],
  );
  const loads = source.calls.filter((call) => call.callee.type === 'Import' || calleeName(call) === 'require');
  return [...declared, ...loads.map((call) => call.arguments[0])].flatMap((node) => {
    const specifier = stringOf(node);
    if (!specifier?.startsWith('.')) return [];
    const written = path.resolve(source.file, '..', specifier);
    // TypeScript has a module imported by the name of its output.
    const file = [written, written.replace(/\.[cm]?js$/, '')]
      .flatMap((base) => ENDINGS.map((ending) => base + ending))
      .find((each) => /\.[cm]?[jt]sx?$/.test(each) && fs.existsSync(each));
    return (file && sources.get(file)) || [];
  });
}

/** The conditions around `node` within its function, and those of the early exits before it. */
function conditionsOf(source: SourceFile, node: t.Node): t.Node[] {
  const around = source.ancestorsOf(node);
  const exitsEarly = (each: t.Node): each is t.IfStatement =>
    each.type === 'IfStatement' &&
    endOf(each) <= startOf(node) &&
    descendantsOf(each).some(({ type }) => EXIT.test(type));
  return around.slice(around.findLastIndex(isFunction) + 1).flatMap((each): t.Node[] => {
    if (each.type === 'BlockStatement')
      return childrenOf(each)
        .filter(exitsEarly)
        .map(({ test }) => test);
    const isBranch = each.type === 'IfStatement' || each.type === 'ConditionalExpression';
    const condition = isBranch ? each.test : each.type === 'LogicalExpression' ? each.left : undefined;
    return condition && endOf(condition) <= startOf(node) ? [condition] : [];
  });
}

/** The names and strings in the conditions that guard a call of `method`, in a test file and the modules that it imports. */
export function wordsInGuards(testFile: SourceFile, method: string, sources: Sources): string[] {
  return [testFile, ...importsOf(testFile, sources)]
    .flatMap((source) =>
      source.calls.flatMap((call) => (calleeName(call) === method ? conditionsOf(source, call) : [])),
    )
    .flatMap(descendantsOf)
    .flatMap((node) => (node.type === 'Identifier' ? node.name : (stringOf(node) ?? [])));
}
