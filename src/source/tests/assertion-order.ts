// What a test does before one of its assertions.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, chainNames, descendantsOf, isCall, isFunction, type CallNode } from '../parsing/syntax.ts';
import { recordedCallsBehind, subjectOf } from './recorded-calls.ts';
import { testAround, wordsIn } from './test-callbacks.ts';

/** The statements of the test's callback up to the one with `assertion`. */
function statementsBefore(source: SourceFile, assertion: CallNode): t.Node[] {
  const body = testAround(source, assertion)?.arguments.find((each) => isFunction(each))?.body;
  const statements = body?.type === 'BlockStatement' ? body.body : [];
  return statements.filter(({ end }) => (end ?? 0) <= (assertion.start ?? 0));
}

/** It runs no code under test: it is an assertion, or it calls nothing but the runner. */
export function isPassive(statement: t.Node): boolean {
  if (statement.type === 'ExpressionStatement' && /^(expect|verify)$/.test(chainNames(statement.expression)[0] ?? ''))
    return true;
  const acts = (node: t.Node): boolean =>
    /^(Await|Assignment|Update)Expression$/.test(node.type) ||
    (isCall(node) &&
      !/^(vi|jest)$/.test(chainNames(node)[0] ?? '') &&
      !/^(mock[A-Z]|at$)/.test(calleeName(node) ?? ''));
  return !descendantsOf(statement).some(acts);
}

/** The subject of `assertion` comes from `mock.calls`, and the test has run nothing since it read that. */
export function assertsOnRecordedCall(source: SourceFile, assertion: CallNode): boolean {
  const subject = subjectOf(assertion);
  if (!subject || !recordedCallsBehind(source, subject)) return false;
  const reads = (node: t.Node): boolean => wordsIn(node).some((word) => word === 'calls' || word === 'lastCall');
  const statements = statementsBefore(source, assertion);
  const last = statements.findLastIndex(reads);
  return reads(subject) || (last >= 0 && statements.slice(last + 1).every(isPassive));
}
