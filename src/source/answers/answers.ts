// The parts of a call that sets an answer.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, descendantsOf, isCall, receiverOf, type CallNode } from '../parsing/syntax.ts';
import { isMention } from '../parsing/variables.ts';

/** What `call` takes as its argument, if it sets an answer. */
export function formGivenBy(call: CallNode): 'value' | 'error' | 'function' | undefined {
  const method = calleeName(call) ?? '';
  if (/^(mock(Return|Resolved)Value|then(Return|Resolve)|default(Return|Resolved)Value)/.test(method)) return 'value';
  if (/^(mock(Rejected|Throw)|then(Reject|Throw)|defaultRejected)/.test(method)) return 'error';
  return /^(fn|thenAnswer|thenDo)$|Implementation/.test(method) ? 'function' : undefined;
}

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

/** A standalone statement that sets the answer of `call`, as the text before and after the double. */
export function answerStatement(source: SourceFile, call: CallNode): { before: string; after: string } {
  const method = calleeName(call)?.replace(/^fn$/, 'mockImplementation') ?? '';
  const binding = bindingOf(call);
  const bound = binding ? `.${calleeName(binding)}${argumentsText(source, binding)}` : '';
  const answer = `.${method}${argumentsText(source, call)};`;
  return method.startsWith('then')
    ? { before: 'when(', after: `)${bound || '.calledWith(…)'}${answer}` }
    : { before: '', after: bound + answer };
}
