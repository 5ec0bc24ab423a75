// The calls through which a test gets data back from the code under test.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { chainNames, isCall, isWrapper, type CallNode } from '../../source/parsing/syntax.ts';
import { isAssertion } from '../../source/tests/assertions.ts';

const TEST_OR_HOOK = /^(test|f?it|(before|after)(Each|All))$/;
const RUNNER_API = /^(vi|jest|require)$/;

const headOf = (call: CallNode): string => chainNames(call)[0] ?? '';

/** An argument of another call is input, such as what a factory has built, unless that call is an assertion. */
function isTaken(source: SourceFile, node: t.Node): boolean {
  const parent = source.parentOf(node);
  if (isWrapper(parent) || parent?.type === 'AwaitExpression') return isTaken(source, parent);
  if (isCall(parent)) return isAssertion(parent);
  return /^(VariableDeclarator|AssignmentExpression|MemberExpression|OptionalMemberExpression)$/.test(
    parent?.type ?? '',
  );
}

/** Optional calls are left out: a probe around one would end its short circuit. */
export const resultsTakenIn = (source: SourceFile): CallNode[] =>
  source.calls.filter(
    (call) =>
      call.type === 'CallExpression' &&
      call.callee.type !== 'Import' &&
      !isAssertion(call) &&
      !RUNNER_API.test(headOf(call)) &&
      !TEST_OR_HOOK.test(headOf(call)) &&
      isTaken(source, call) &&
      source.ancestorsOf(call).some((each) => isCall(each) && TEST_OR_HOOK.test(headOf(each))),
  );
