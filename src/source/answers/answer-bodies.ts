// What happens inside the function that is given as an answer.
import { functionGiven } from './answers.ts';
import type { Position } from '../parsing/position.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { descendantsOf, isFunction, type CallNode } from '../parsing/syntax.ts';
import { assertsOnErrors, testAround } from '../tests/test-callbacks.ts';
import { FORBIDS_CALL } from './tripwires.ts';

/** The assertion at `position` is written in the answer that `call` gives, and its error leaves that answer. */
export function assertsInAnswer(source: SourceFile, call: CallNode, position: Position, matcher: string): boolean {
  const assertion = source.file === position.file ? source.callAt(position.line, position.column, matcher) : undefined;
  const around =
    assertion && source.ancestorsOf(assertion).findLast((node) => isFunction(node) || node.type === 'TryStatement');
  return around !== undefined && around === functionGiven(source, call);
}

/** The test with the title may assert on an error of the answer that `call` gives. */
export function mayExpectFailure(source: SourceFile, call: CallNode, title: string): boolean {
  const titled = source.calls.find(
    ({ arguments: [first] }) => first?.type === 'StringLiteral' && first.value === title,
  );
  const test = testAround(source, call) ?? titled;
  if (!test) return true;
  const answer = new Set(descendantsOf(call));
  const quotesIt = descendantsOf(test.arguments.at(-1) ?? test).some((node) => {
    if (node.type === 'CatchClause') return node.param !== null;
    return !answer.has(node) && node.type.endsWith('Literal') && FORBIDS_CALL.test(source.textOf(node));
  });
  return quotesIt || assertsOnErrors(test);
}
