// The kind of a function answer as written in the source, before any transform.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { chainNames, isCall, isFunction, unwrap, type CallNode } from '../parsing/syntax.ts';
import { valueOf } from '../parsing/variables.ts';

/**
 * - `real`: it must be used.
 * - `empty`: an empty function, or no argument. The double stays a mock.
 * - `undefined`: an explicit `undefined`, which may mean "not found" or "void".
 */
export type AnswerKind = 'real' | 'empty' | 'undefined';

function isUndefined(node: t.Node | null | undefined): boolean {
  const value = node && unwrap(node);
  if (!value) return true;
  if (value.type === 'Identifier') return value.name === 'undefined';
  return value.type === 'UnaryExpression' && value.operator === 'void' && value.argument.type === 'NumericLiteral';
}

function yieldsUndefined(node: t.Node | null | undefined): boolean {
  const value = node ? unwrap(node) : undefined;
  const resolves = isCall(value) && chainNames(value).join('.') === 'Promise.resolve';
  return isUndefined(resolves ? value.arguments[0] : value);
}

/** The kind of the function that `call` sets as an answer. One that is written in another file counts as real. */
export function kindGivenBy(source: SourceFile, call: CallNode): AnswerKind {
  const given = call.arguments[0] && valueOf(source, call.arguments[0]);
  if (given?.type === 'ClassExpression' || given?.type === 'ClassDeclaration')
    return given.superClass || given.body.body.length > 0 ? 'real' : 'empty';
  if (!isFunction(given)) return 'real';
  const { body } = given;
  if (body.type !== 'BlockStatement') return yieldsUndefined(body) ? 'undefined' : 'real';
  const [only, ...others] = body.body;
  if (!only) return 'empty';
  if (others.length > 0) return 'real';
  if (only.type === 'ReturnStatement') return yieldsUndefined(only.argument) ? 'undefined' : 'real';
  return only.type === 'ExpressionStatement' && yieldsUndefined(only.expression) ? 'undefined' : 'real';
}
