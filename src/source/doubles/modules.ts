// Which module a double belongs to, and whether that is the project's own.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type * as t from '@babel/types';
import { variablesIn } from '../answers/answers.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, isCall, isFunction, isWrapper, receiverOf, stringOf, type CallNode } from '../parsing/syntax.ts';

/** The specifier of a call that mocks a module: `mock('x')`, `doMock(import('x'), factory)`. */
export function mockedSpecifier(call: CallNode): string | undefined {
  if (!/^(mock|doMock|unstable_mockModule)$/.test(calleeName(call) ?? '') || !receiverOf(call)) return undefined;
  const [first] = call.arguments;
  return stringOf(isCall(first) ? first.arguments[0] : first);
}

/** The call that mocks a module, if `call` is one or is inside its factory. */
export function moduleMockAround(source: SourceFile, call: CallNode): CallNode | undefined {
  return [...source.ancestorsOf(call), call].filter(isCall).findLast((each) => mockedSpecifier(each) !== undefined);
}

/**
 * Whether a module mock's factory throws or has a side effect. It may then be there to detect that the module is
 * loaded.
 */
export function mayGuardLoading({ arguments: [, factory] }: CallNode): boolean {
  if (!factory || factory.type === 'ObjectExpression') return false;
  if (!isFunction(factory)) return true;
  const statements = factory.body.type === 'BlockStatement' ? factory.body.body : [];
  const assignsVariable = (node: t.Node): boolean =>
    node.type === 'AssignmentExpression' && node.left.type === 'Identifier';
  const leavesTrace = (node: t.Node): boolean =>
    isCall(node) || node.type === 'UpdateExpression' || assignsVariable(node);
  return statements.some(
    (each) => each.type === 'ThrowStatement' || (each.type === 'ExpressionStatement' && leavesTrace(each.expression)),
  );
}

/** The module that the variable `name` is imported or required from. */
export function importedFrom(source: SourceFile, name: string): string | undefined {
  for (const statement of source.program?.body ?? []) {
    const declares =
      statement.type === 'ImportDeclaration' && statement.specifiers.some(({ local }) => local.name === name);
    if (declares) return statement.source.value;
  }
  const loads = source.calls.filter((call) => call.callee.type === 'Import' || calleeName(call) === 'require');
  const bindsName = (call: t.Node): boolean => {
    const parent = source.parentOf(source.outermostCast(call));
    if (parent?.type === 'AwaitExpression') return bindsName(parent);
    return parent?.type === 'VariableDeclarator' && variablesIn(source, parent.id).includes(name);
  };
  return stringOf(loads.find(bindsName)?.arguments[0]);
}

/** A Node built-in or an installed package. A path alias is not one, and neither is a package linked from the workspace. */
export function isForeign(specifier: string, importer: string): boolean {
  if (isBuiltin(specifier)) return true;
  const [name] = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(specifier) ?? [];
  for (let folder = path.dirname(importer); name; folder = path.dirname(folder)) {
    const installed = path.join(folder, 'node_modules', name);
    if (fs.existsSync(installed)) return fs.realpathSync(installed).split(path.sep).includes('node_modules');
    if (folder === path.dirname(folder)) break;
  }
  return false;
}

/** `call` runs once each time that a module's factory does. */
export function isMadeByFactory(source: SourceFile, call: CallNode): boolean {
  const factory = source.ancestorsOf(call).findLast(isFunction);
  return factory
    ? source.parentOf(factory) === moduleMockAround(source, call)
    : /[\\/]__mocks__[\\/]/.test(source.file);
}

/** The object that a module's factory returns, if `call` makes one of its exports, or a member of one. */
export function exportsAround(source: SourceFile, call: CallNode): t.ObjectExpression | undefined {
  const around = source.ancestorsOf(call);
  const inFactory = isMadeByFactory(source, call) ? around.slice(around.findLastIndex(isFunction) + 1) : [];
  const [first] = inFactory.filter((node) => !isWrapper(node) && !/^(Block|Return)Statement$/.test(node.type));
  const isInAnswer = inFactory.some((node) => isCall(node) && (node.callee.end ?? 0) <= (call.start ?? 0));
  return first?.type === 'ObjectExpression' && !isInAnswer ? first : undefined;
}
