// Questions about the test that a line is written in.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { chainNames, childrenOf, descendantsOf, isCall, isFunction, type CallNode } from '../parsing/syntax.ts';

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

/** Whether `call` is in a synchronous test, which ends as soon as its callback returns. */
export function isInSynchronousTest(source: SourceFile, call: CallNode): boolean {
  const test = testAround(source, call);
  const callback = test?.arguments.find((each) => isFunction(each));
  if (!test || !isFunction(callback) || callback.async || callback.generator) return false;
  return callback.params.length === 0 && callback.body.type === 'BlockStatement' && !returns(callback.body);
}

const NEGATIVE_TITLE =
  /\b(throw|fail|error|reject|refus|den[iy]|block|abort|invalid|malformed|skip|ignor|prefer|preceden|overrid|disabled|missing|(not?|never|false|null|undefined|without)\b)|n't\b/i;

/**
 * Whether the test expects the code to fail, to do nothing or to skip something. Many inputs would give that same
 * result.
 */
export const isNegativeTest = (test: t.Node | undefined, title: string): boolean =>
  NEGATIVE_TITLE.test(title) || (test !== undefined && assertsOnErrors(test));

/** Whether the test around `call` is written to expect an error of the class `name`. */
export function expectsError(source: SourceFile, call: t.Node, name: string, isDeliberate: boolean): boolean {
  const test = testAround(source, call) ?? call;
  // A bare `toThrow()` also passes when the code crashes, so it covers only errors that the code throws deliberately.
  return wordsIn(test).includes(name) || (isDeliberate && assertsOnErrors(test));
}
