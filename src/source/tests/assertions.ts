// The assertions of a test file, and the values that they expect.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, chainNames, type CallNode } from '../parsing/syntax.ts';

/** The runner's own, and helpers such as `expectStatus`. */
const ASSERTING = /^(expect|assert|verify)([A-Z]|$)/;
/** These compare the arguments of a call with their own. */
const MATCHING = /^(calledWith|whenCalledWith|expectCalledWith)$/;

export const isAssertion = (call: CallNode): boolean => ASSERTING.test(chainNames(call)[0] ?? '');

const isSubjectCall = (call: CallNode): boolean => /^expect(\.(soft|poll))?$/.test(chainNames(call).join('.'));

/** Whether the arguments of `call` are expected values. */
export const takesExpectedValues = (call: CallNode): boolean =>
  (isAssertion(call) && !isSubjectCall(call)) || MATCHING.test(calleeName(call) ?? '');

export const expectedValuesIn = (source: SourceFile): t.Node[] =>
  source.calls
    .filter(takesExpectedValues)
    .flatMap((call) => call.arguments.map((each) => (each.type === 'SpreadElement' ? each.argument : each)));
