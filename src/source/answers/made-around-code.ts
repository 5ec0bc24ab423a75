import type * as t from '@babel/types';
import { calleeName, chainNames, childrenOf, isCall, isFunction, unwrap, type CallNode } from '../parsing/syntax.ts';

const BUILDS_A_VALUE = /^((vi|jest|Promise|JSON|Object)\.|\w*Error$|(Date|Map|Set)$)/;

const callsCode = (node: t.Node): boolean =>
  (isCall(node) && !BUILDS_A_VALUE.test(chainNames(node).join('.'))) || childrenOf(node).some(callsCode);

/** Whether `call` is like `fn(actual.save)` or `fn((id) => actual.save(id))`, rather than like `fn(() => 1)`. */
export function isMadeAroundCode(call: CallNode): boolean {
  const given =
    /^(fn|mockImplementation)$/.test(calleeName(call) ?? '') && call.arguments[0]
      ? unwrap(call.arguments[0])
      : undefined;
  return given !== undefined && (!isFunction(given) || callsCode(given));
}
