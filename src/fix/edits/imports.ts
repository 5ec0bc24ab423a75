// Whether an import can be removed without side effects.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type * as t from '@babel/types';
import { mockedSpecifier } from '../../source/doubles/modules.ts';
import { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, isCall, stringOf, unwrap } from '../../source/parsing/syntax.ts';
import { isPure } from './purity.ts';

const LOADED_ANYWAY = /^(vitest|@jest\/globals|strict-doubles)$/;
const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.js'];
const DECLARES_ONLY = /^(FunctionDeclaration|TS(Interface|TypeAlias|Enum)Declaration|TSDeclareFunction)$/;

/** The module that `node` loads, if it is a `require` or an awaited `import()`. */
export function loadedBy(start: t.Node): string | undefined {
  const node = unwrap(start);
  if (node.type === 'AwaitExpression') return loadedBy(node.argument);
  const loads = isCall(node) && (node.callee.type === 'Import' || /^require(Mock)?$/.test(calleeName(node) ?? ''));
  return loads ? stringOf(node.arguments[0]) : undefined;
}

export const isTypeImport = (node: t.ImportDeclaration): boolean =>
  node.importKind === 'type' ||
  (node.specifiers.length > 0 && node.specifiers.every((each) => 'importKind' in each && each.importKind === 'type'));

function resolve(importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined;
  const file = path.resolve(path.dirname(importer), specifier);
  // TypeScript files import each other by the names of their output.
  const candidates = [...ENDINGS.map((ending) => file + ending), file.replace(/js(x?)$/, 'ts$1')];
  return candidates.find((each) => fs.statSync(each, { throwIfNoEntry: false })?.isFile());
}

function hasNoEffect(source: SourceFile, node: t.Node | null | undefined, seen: Set<string>): boolean {
  if (!node || DECLARES_ONLY.test(node.type)) return true;
  if (node.type === 'ImportDeclaration' && isTypeImport(node)) return true;
  if ('source' in node && node.source) return loadsQuietly(source, stringOf(node.source) ?? '', seen);
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
    return hasNoEffect(source, node.declaration, seen);
  if (node.type === 'VariableDeclaration')
    return node.declarations.every(({ init }) => hasNoEffect(source, init, seen));
  if (node.type === 'ClassDeclaration')
    return !node.decorators?.length && node.body.body.every((member) => !('static' in member) || !member.static);
  return isPure(node);
}

/** True for Node's and the runner's modules, JSON, mocked modules, and project files that contain only declarations. */
export function loadsQuietly(importer: SourceFile, specifier: string, seen: Set<string> = new Set()): boolean {
  if (isBuiltin(specifier) || LOADED_ANYWAY.test(specifier) || specifier.endsWith('.json')) return true;
  if (importer.calls.some((call) => mockedSpecifier(call) === specifier)) return true;
  const file = resolve(importer.file, specifier);
  if (!file) return false;
  if (seen.has(file)) return true;
  const source = new SourceFile(file, fs.readFileSync(file, 'utf8'));
  seen.add(file);
  return source.program?.body.every((statement) => hasNoEffect(source, statement, seen)) ?? false;
}
