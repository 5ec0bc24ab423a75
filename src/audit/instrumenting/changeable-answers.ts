// The answers whose value is one expression, which a probe can replace.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, chainNames, isCall, isFunction, unwrap, type CallNode } from '../../source/parsing/syntax.ts';

export interface ChangeableAnswer {
  /** The call that sets it. */
  call: CallNode;
  /** What it returns or resolves to. */
  value: t.Node;
}

const TAKES_VALUE = /^(mock(Return|Resolved)Value(Once)?|then(Return|Resolve))$/;
const TAKES_FUNCTION = /^(fn|thenAnswer|mockImplementation(Once)?)$/;

/** A function with parameters or with other statements computes or acts, and so has no one opposite. */
function soleResultOf(node: t.Node): t.Node | undefined {
  if (!isFunction(node) || node.generator || node.params.length > 0) return undefined;
  if (node.body.type !== 'BlockStatement') return node.body;
  const [only, ...others] = node.body.body;
  return (only?.type === 'ReturnStatement' && others.length === 0 && only.argument) || undefined;
}

function resolvedBy(node: t.Node): t.Node | undefined {
  const value = unwrap(node);
  return isCall(value) && chainNames(value).join('.') === 'Promise.resolve' ? value.arguments[0] : node;
}

export function changeableAnswersIn(source: SourceFile): ChangeableAnswer[] {
  return source.calls.flatMap((call) => {
    const [given, ...others] = call.arguments;
    const method = calleeName(call) ?? '';
    if (!given || others.length > 0) return [];
    const result = TAKES_VALUE.test(method) ? given : TAKES_FUNCTION.test(method) && soleResultOf(unwrap(given));
    const value = result && resolvedBy(result);
    return value && value.type !== 'SpreadElement' ? { call, value } : [];
  });
}
