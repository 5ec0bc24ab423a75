// Syntax checks on the line that sets an answer.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  descendantsOf,
  isCall,
  isFunction,
  receiverOf,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';
import { isMention, valueOf } from '../parsing/variables.ts';

const SETS_VALUE = /^(mock(Return|Resolved)Value|then(Return|Resolve))/;
const SETS_FAILURE = /^(mock(Rejected|Throw)|then(Reject|Throw))/;

/** The function written as the answer, if one is. */
function implementationOf(call: CallNode): t.Function | undefined {
  const given = call.arguments[0] && unwrap(call.arguments[0]);
  return /^(fn|thenAnswer)$|Implementation/.test(calleeName(call) ?? '') && isFunction(given) ? given : undefined;
}

/** The statements of the function written as the answer. */
export function statementsGiven(call: CallNode): t.Statement[] | undefined {
  const body = implementationOf(call)?.body;
  return body?.type === 'BlockStatement' ? body.body : undefined;
}

export function givesNoValue(call: CallNode): boolean {
  const values = call.arguments.map(unwrap);
  const isUndefined = (node: t.Node): boolean => node.type === 'Identifier' && node.name === 'undefined';
  return SETS_VALUE.test(calleeName(call) ?? '') && values.every(isUndefined);
}

const isPromiseCall = (node: t.Node, method: string): boolean =>
  isCall(node) && chainNames(node).join('.') === `Promise.${method}`;

/** The answer is a value, or a function that does nothing but return one. */
export function givesConstant(call: CallNode): boolean {
  if (SETS_VALUE.test(calleeName(call) ?? '')) return true;
  const { body, params } = implementationOf(call) ?? {};
  const [only, ...others] = body?.type === 'BlockStatement' ? body.body : [];
  const result = only ? only.type === 'ReturnStatement' && others.length === 0 && only.argument : body;
  if (!result || result.type === 'BlockStatement' || params?.length) return false;
  const hasEffect = (node: t.Node): boolean =>
    (isCall(node) && !isPromiseCall(node, 'resolve')) || /^(Assignment|Update|This)Expression$/.test(node.type);
  return !descendantsOf(result).some(hasEffect);
}

/** The answer's function, written inline or declared in the same file. */
export function functionGiven(source: SourceFile, call: CallNode): t.Function | undefined {
  if (!/^(fn|thenAnswer)$|Implementation/.test(calleeName(call) ?? '') || !call.arguments[0]) return undefined;
  const given = valueOf(source, call.arguments[0]);
  return isFunction(given) ? given : undefined;
}

export const throwsOrRejects = (node: t.Node): boolean =>
  node.type === 'ThrowStatement' ||
  isPromiseCall(node, 'reject') ||
  (node.type === 'NewExpression' && /Error$/.test(calleeName(node) ?? ''));

/** Whether the answer throws or rejects on at least one path. */
export const givesFailure = (call: CallNode): boolean =>
  SETS_FAILURE.test(calleeName(call) ?? '') || call.arguments.flatMap(descendantsOf).some(throwsOrRejects);

/** The variables that `node` mentions or declares. */
export function variablesIn(source: SourceFile, node: t.Node): string[] {
  return descendantsOf(node).flatMap((each) => {
    if (each.type === 'ThisExpression') return 'this';
    return each.type === 'Identifier' && isMention(source, each) ? each.name : [];
  });
}

/** The text of the arguments of `call`, without the indentation of the line that they start on. */
export function argumentsText(source: SourceFile, call: CallNode): string {
  const dedented = call.arguments.map((argument) => {
    const start = argument.start ?? 0;
    const line = source.text.slice(source.text.lastIndexOf('\n', start) + 1, start);
    return source
      .textOf(argument)
      .replaceAll(`\n${/^\s*/.exec(line)?.[0]}`, '\n')
      .replaceAll('\r', '');
  });
  return `(${dedented.join(', ')})`;
}

/** The call in the same chain that binds the answer to arguments, such as `calledWith(…)`. */
export function bindingOf(call: CallNode): CallNode | undefined {
  const link = receiverOf(call);
  if (!isCall(link)) return undefined;
  return /^(calledWith|whenCalledWith|expectCalledWith)$/.test(calleeName(link) ?? '') ? link : bindingOf(link);
}

/** A standalone statement that sets the answer of `call` on the double `name`. */
export function answerStatement(name: string | undefined, source: SourceFile, call: CallNode): string {
  const method = calleeName(call)?.replace(/^fn$/, 'mockImplementation') ?? '';
  const code = name ?? '…';
  const binding = bindingOf(call);
  const bound = binding ? `.${calleeName(binding)}${argumentsText(source, binding)}` : '';
  const double = method.startsWith('then') ? `when(${code})${bound || '.calledWith(…)'}` : code + bound;
  return `${double}.${method}${argumentsText(source, call)};`;
}
