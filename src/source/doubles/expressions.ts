// The code that stands for a double in a remedy. A name is not always code: `save` may be a key of an unnamed object.
import type * as t from '@babel/types';
import { importedFrom, mockedSpecifier, moduleMockAround } from './modules.ts';
import { boundName } from './naming.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, chainNames, isCall, isFunction, keyName, receiverOf, type CallNode } from '../parsing/syntax.ts';
import { namesIn } from '../parsing/variables.ts';

const CREATES = /^(fn|mock\w*|createMock\w*|dummy|fake)$/;

function firstOfChain(call: CallNode): CallNode {
  const receiver = receiverOf(call);
  return isCall(receiver) ? firstOfChain(receiver) : call;
}

/** Whether what `call` makes ends up in something called `root`, or in a property that is defined or stubbed. */
function isStored(source: SourceFile, call: CallNode, root: string): boolean {
  const isRoot = (target: t.Node): boolean =>
    (chainNames(target)[0] || 'this') === root || namesIn(target).some(({ name }) => name === root);
  for (const node of source.ancestorsOf(call).reverse()) {
    const parent = source.parentOf(node);
    if (isFunction(node) && !(isCall(parent) && calleeName(parent) === 'hoisted')) return false;
    if (node.type === 'VariableDeclarator') return isRoot(node.id);
    if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern') return isRoot(node.left);
    if (isCall(node) && /^(definePropert(y|ies)|stubGlobal)$/.test(calleeName(node) ?? '')) {
      const key = source.ancestorsOf(call).findLast((each) => each.type === 'ObjectProperty');
      return !/^[gs]et$/.test((key && keyName(key.key, key.computed)) ?? '');
    }
  }
  return false;
}

/** `name` if it evaluates to the double at `call`, or else a variable that does, if there is one. */
export function expressionAt(source: SourceFile, call: CallNode, name: string | undefined): string | undefined {
  const first = firstOfChain(call);
  const method = calleeName(first) ?? '';
  const root = /^[\w$]+/.exec(name ?? '')?.[0] ?? '';
  // Reading an accessor gives its value, and not the spy.
  if (method === 'spyOn' && first.arguments.length > 2) {
    const variable = boundName(source, first);
    return variable && isStored(source, first, /^[\w$]*/.exec(variable)?.[0] ?? '') ? variable : undefined;
  }
  const isOnDouble = /^mock(ed|(Return|Resolved|Rejected|Impl|Throw)\w*)$/.test(method);
  if (!CREATES.test(method) || isOnDouble || isStored(source, first, root)) return name;
  const mock = moduleMockAround(source, call);
  return mock && importedFrom(source, root) === mockedSpecifier(mock) ? name : undefined;
}
