// Signs, in the source of an unused answer, that its test did not reach the code that it was written for.
import type * as t from '@babel/types';
import { functionGiven, givesFailure, throwsOrRejects } from '../answers/answers.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  childrenOf,
  descendantsOf,
  isCall,
  isFunction,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';
import { assertsOnErrors, testAround, wordsIn } from './test-callbacks.ts';
import { variableOf } from '../parsing/variables.ts';

/** In an arrow's expression body, only the callee's name shows whether a call is made for its side effect. */
const ACTION =
  /^(on[A-Z]|emit|dispatch|push$|write|send$|call$|apply$|nextTick|queueMicrotask|set(Timeout|Immediate)|to(Be|Have|Match|\w*Equal))|([cC]allback|[hH]andler|[lL]istener)$/;

/** The nodes that run when `node` does, which excludes functions that it only returns or passes to a double. */
function nodesRun(node: t.Node): t.Node[] {
  const isCallback = isCall(node) && !/^(fn$|mock[A-Z])/.test(calleeName(node) ?? '');
  const children = childrenOf(node).filter((child) => isCallback || !isFunction(child));
  return [node, ...children.flatMap(nodesRun)];
}

function hasSideEffects(source: SourceFile, answer: t.Function): boolean {
  const declarationOf = (target: t.Node): t.Node | undefined => {
    const root = descendantsOf(target).find((node) => node.type === 'Identifier' || node.type === 'ThisExpression');
    return root?.type === 'Identifier' ? variableOf(source, root)?.declaration : undefined;
  };
  const isLocal = (target: t.Node): boolean => {
    const declaration = declarationOf(target);
    return (
      chainNames(target)[0] === '' || (declaration !== undefined && source.ancestorsOf(declaration).includes(answer))
    );
  };
  return nodesRun(answer.body).some((node) => {
    if (node.type === 'AssignmentExpression') return !isLocal(node.left);
    if (node.type === 'UpdateExpression') return !isLocal(node.argument);
    if (!isCall(node) || isLocal(node.callee)) return false;
    if (unwrap(node.callee).type === 'Identifier' && declarationOf(node.callee) === answer) return true;
    const parent = source.parentOf(node);
    const holder = parent?.type === 'AwaitExpression' ? source.parentOf(parent) : parent;
    return holder?.type === 'ExpressionStatement' || ACTION.test(calleeName(node) ?? '');
  });
}

/**
 * The sign in the unused answer itself, if any. Side effects in a default, as in most module factories, do not count.
 */
export function signInAnswer(source: SourceFile, call: CallNode, isInBody: boolean): string | undefined {
  const answer = functionGiven(source, call);
  if (answer ? nodesRun(answer.body).some(throwsOrRejects) : givesFailure(call))
    return 'the answer is an error, so an error path never ran';
  return answer && isInBody && hasSideEffects(source, answer)
    ? 'the answer does more than give a value, and that never happened'
    : undefined;
}

/** Whether the test around `call` is written to expect an error of the class `name`. */
export function expectsError(source: SourceFile, call: t.Node, name: string, isDeliberate: boolean): boolean {
  const test = testAround(source, call) ?? call;
  // A bare `toThrow()` also passes when the code crashes, so it covers only errors that the code throws deliberately.
  return wordsIn(test).includes(name) || (isDeliberate && assertsOnErrors(test));
}
