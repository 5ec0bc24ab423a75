// Questions about the test that a line is written in.
import type * as t from '@babel/types';
import { nameAt } from './naming.ts';
import type { SourceFile } from './source-file.ts';
import { calleeName, chainNames, childrenOf, descendantsOf, isCall, isFunction, type CallNode } from './syntax.ts';
import { definitionOf } from './variables.ts';

const isTest = (node: t.Node): node is CallNode => isCall(node) && /^(test|f?it)$/.test(chainNames(node)[0] ?? '');

export const testAround = (source: SourceFile, node: t.Node): CallNode | undefined =>
  source.ancestorsOf(node).findLast(isTest);

/** The names that `node` mentions, of variables and of members. */
export const wordsIn = (node: t.Node): string[] =>
  descendantsOf(node).flatMap((each) => (each.type === 'Identifier' ? each.name : []));

export const assertsOnErrors = (test: t.Node): boolean =>
  wordsIn(test).some((word) => /^(toThrow|rejects$)/.test(word));

const returns = (node: t.Node): boolean =>
  node.type === 'ReturnStatement' || childrenOf(node).some((child) => !isFunction(child) && returns(child));

/** The runner waits for nothing once the test's callback has returned. */
export function isInSynchronousTest(source: SourceFile, call: CallNode): boolean {
  const test = testAround(source, call);
  const callback = test?.arguments.find((each) => isFunction(each));
  if (!test || !isFunction(callback) || callback.async || callback.generator) return false;
  return callback.params.length === 0 && callback.body.type === 'BlockStatement' && !returns(callback.body);
}

/** The method that an assertion is about: `save` for `expect(store.save)`, and for a variable that holds a spy on it. */
function methodVerifiedBy(source: SourceFile, assertion: CallNode): string | undefined {
  const [subject] = assertion.arguments;
  const made = subject?.type === 'Identifier' ? definitionOf(source, subject) : undefined;
  const name = nameAt(source, isCall(made) ? made : assertion);
  return /\.([\w$]+)$/.exec(name?.replace(/\.mock\.(calls|lastCall).*/, '') ?? '')?.[1];
}

/** `call` spies on a method or is assigned over one, and another test of the file verifies a method of that name. */
export function replacesMethodVerifiedElsewhere(source: SourceFile, call: CallNode, name = ''): boolean {
  const statement = source
    .ancestorsOf(call)
    .findLast(({ type }) => /Statement$|Declaration$|^ObjectExpression$/.test(type));
  const isAssigned = statement?.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression';
  const method = /\.([\w$]+)$/.exec(name)?.[1];
  if (!method || !(isAssigned || chainNames(call).includes('spyOn'))) return false;
  const own = testAround(source, call);
  return source.calls.some(
    (other) =>
      /^(expect|verify)$/.test(calleeName(other) ?? '') &&
      methodVerifiedBy(source, other) === method &&
      testAround(source, other) !== own,
  );
}
