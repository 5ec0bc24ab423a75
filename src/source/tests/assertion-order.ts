// What a test does before one of its assertions.
import type * as t from '@babel/types';
import { recordedCallsBehind, subjectOf } from './recorded-calls.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  descendantsOf,
  isCall,
  isFunction,
  isMember,
  keyName,
  type CallNode,
} from '../parsing/syntax.ts';
import { testAround, wordsIn } from './test-callbacks.ts';

const RESTORES =
  /^(mockRestore|restoreAllMocks|use(Real|Fake)Timers|unstubAllGlobals|stubGlobal|spyOn|defineProperty)$/;

/** The statements of the test's callback up to the one with `assertion`. */
function statementsBefore(source: SourceFile, assertion: CallNode): t.Node[] {
  const body = testAround(source, assertion)?.arguments.find((each) => isFunction(each))?.body;
  const statements = body?.type === 'BlockStatement' ? body.body : [];
  return statements.filter(({ end }) => (end ?? 0) <= (assertion.start ?? 0));
}

/** It runs no code under test: it is an assertion, or it calls nothing but the runner. */
function isPassive(statement: t.Node): boolean {
  if (statement.type === 'ExpressionStatement' && /^(expect|verify)$/.test(chainNames(statement.expression)[0] ?? ''))
    return true;
  const acts = (node: t.Node): boolean =>
    /^(Await|Assignment|Update)Expression$/.test(node.type) ||
    (isCall(node) &&
      !/^(vi|jest)$/.test(chainNames(node)[0] ?? '') &&
      !/^(mock[A-Z]|at$)/.test(calleeName(node) ?? ''));
  return !descendantsOf(statement).some(acts);
}

/** The test takes its spy on `key` off only once its code has run, so that the spy saw all of it. */
export function restoresAfterActing(source: SourceFile, assertion: CallNode, key: string): boolean {
  const restores = (node: t.Node): boolean =>
    node.type === 'AssignmentExpression'
      ? isMember(node.left) && keyName(node.left.property, node.left.computed) === key
      : isCall(node) && RESTORES.test(calleeName(node) ?? '');
  const statements = statementsBefore(source, assertion);
  const last = statements.findLastIndex((statement) => descendantsOf(statement).some(restores));
  const isInHelper = testAround(source, assertion) === undefined;
  return isInHelper || (last >= 0 && statements.slice(last + 1).every(isPassive));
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
