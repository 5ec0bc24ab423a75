// Recognises a tripwire: an answer whose only job is to fail the test if it is ever used.
import type * as t from '@babel/types';
import { importedFrom } from '../doubles/modules.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { chainNames, descendantsOf, isCall, isFunction, unwrap, type CallNode } from '../parsing/syntax.ts';
import { valueOf, variableOf } from '../parsing/variables.ts';
import { isAssertion } from '../tests/assertions.ts';
import { assertsOnErrors, testAround } from '../tests/test-callbacks.ts';
import { formGivenBy } from './answers.ts';

/** Whole words only: "unexpected callback URL" and "unexpected invoice" are ordinary application errors. */
export const FORBIDS_CALL = new RegExp(
  [
    String.raw`\b(should|must)(n\\?'t| not| never) (be |have been |get |have )?(call(ed)?|run|reach(ed)?|invoked?|happen(ed)?|used?|executed?|hit|here)\b`,
    String.raw`\bnot (expected|supposed|meant) to (be |get )?(call(ed)?|run|reach(ed)?|invoked?)\b`,
    String.raw`\bunexpected(ly)? (call(s|ed)?|invocation|invoked)\b`,
  ].join('|'),
  'i',
);

/** Only these receivers: `Result.fail('locked')` is an ordinary answer. */
const FAILS_TEST = /(^|\.)(expect|assert(\.strict)?|should|done|t|globalThis|global)\.(fail|unreachable)$/;
const ASSERTION_MODULE = /['"]((node:)?assert(\/strict)?|chai|uvu\/assert)['"]/;
/** Calls that pass an error on, such as `Promise.reject` and a test's `done`. */
const PASSES_ERROR = /^(Promise\.reject|reject|done)$/;

const pathOf = (node: t.Node): string => chainNames(node).join('.');

/** The error says that the call should not happen. It, or its message, may be a constant. */
function forbidsCall(source: SourceFile, error: t.Node | undefined): boolean {
  const value = error && valueOf(source, error);
  if (!value) return false;
  const names = descendantsOf(value).filter((node) => node.type === 'Identifier');
  const messages = names.map((name) => valueOf(source, name)).filter((node) => node.type.endsWith('Literal'));
  return [value, ...messages].some((node) => FORBIDS_CALL.test(source.textOf(node)));
}

/** A function that fails the test whatever its message. A bare `fail` may also be the project's or a framework's own. */
function failsTest(source: SourceFile, callee: t.Node): boolean {
  if (callee.type !== 'Identifier') return !isCall(callee) && FAILS_TEST.test(pathOf(callee));
  if (callee.name !== 'fail' && callee.name !== 'unreachable') return false;
  const declaration = variableOf(source, callee)?.declaration;
  if (!declaration) return true;
  const isImport = declaration.type === 'ImportSpecifier';
  const origin = isImport ? source.parentOf(declaration) : declaration;
  return origin !== undefined && !isFunction(origin) && ASSERTION_MODULE.test(source.textOf(origin));
}

/** An assertion that cannot pass, such as `expect(true).toBe(false)`. */
function isContradiction(source: SourceFile, call: CallNode): boolean {
  const code = source.textOf(call).replace(/\s+/g, '');
  return /^(expect\((true|false)\)\.to(Be|Equal)\((?!\2)(true|false)\)|assert(\.ok)?\(false[,)].*)$/.test(code);
}

/** Whether evaluating `node` fails the test. `entered` lists the functions being visited, to stop at recursion. */
function trips(source: SourceFile, node: t.Node | null | undefined, entered: readonly t.Node[]): boolean {
  const step = node && unwrap(node);
  if (!step) return false;
  switch (step.type) {
    case 'BlockStatement':
      return trips(source, step.body[0], entered);
    case 'ExpressionStatement':
      return trips(source, step.expression, entered);
    case 'ReturnStatement':
    case 'AwaitExpression':
    case 'UnaryExpression':
      return trips(source, step.argument, entered);
    case 'ThrowStatement':
      return forbidsCall(source, step.argument) || trips(source, step.argument, entered);
  }
  if (!isCall(step)) return false;
  const [first] = step.arguments;
  const path = pathOf(step.callee);
  if (PASSES_ERROR.test(path)) return forbidsCall(source, first);
  if (step.type === 'NewExpression') return path === 'Promise' && tripsWhenCalled(source, first, entered);
  return isContradiction(source, step) || tripsWhenCalled(source, step.callee, entered);
}

function tripsWhenCalled(source: SourceFile, node: t.Node | undefined, entered: readonly t.Node[]): boolean {
  const callee = node && valueOf(source, node);
  if (!callee || entered.includes(callee)) return false;
  return isFunction(callee) ? trips(source, callee.body, [...entered, callee]) : failsTest(source, callee);
}

/** Whether the answer that `call` sets is a tripwire. */
export function givesTripwire(source: SourceFile, call: CallNode): boolean {
  const form = formGivenBy(call);
  const [given] = call.arguments;
  if (!given) return false;
  if (form === 'error') return forbidsCall(source, given);
  if (form === 'value') return trips(source, valueOf(source, given), []);
  return form === 'function' && tripsWhenCalled(source, given, []);
}

/** Whether the test called `title` may expect the error from the answer that `call` sets. */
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

/** Whether the function that `call` gives as an answer has an assertion of its own. */
export function assertsInAnswer(source: SourceFile, { arguments: [given] }: CallNode): boolean {
  const asserts = (call: CallNode): boolean =>
    isAssertion(call) || ASSERTION_MODULE.test(`'${importedFrom(source, chainNames(call)[0] ?? '')}'`);
  return given !== undefined && descendantsOf(valueOf(source, given)).filter(isCall).some(asserts);
}
