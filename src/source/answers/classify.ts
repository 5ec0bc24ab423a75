// The one classifier of answers, from the call that sets one as it is written.
import type * as t from '@babel/types';
import { isNamedLike } from '../names.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  childrenOf,
  descendantsOf,
  isCall,
  isFunction,
  isMember,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';
import { valueOf, variableOf } from '../parsing/variables.ts';
import { formGivenBy } from './answers.ts';
import type { AnswerRole } from './roles.ts';
import { givesTripwire } from './tripwires.ts';

const BUILDS_A_VALUE = /^((vi|jest|Promise|JSON|Object)\.|\w*Error$|(Date|Map|Set)$)/;
const BRANCH = /^((If|Switch|Try)Statement|ConditionalExpression)$/;

const pathOf = (node: t.Node): string => chainNames(node).join('.');

function isUndefined(node: t.Node | null | undefined): boolean {
  const value = node && unwrap(node);
  if (!value) return true;
  if (value.type === 'Identifier') return value.name === 'undefined';
  return value.type === 'UnaryExpression' && value.operator === 'void' && value.argument.type === 'NumericLiteral';
}

function yieldsUndefined(node: t.Node | null | undefined): boolean {
  const value = node ? unwrap(node) : undefined;
  return isUndefined(isCall(value) && pathOf(value) === 'Promise.resolve' ? value.arguments[0] : value);
}

const fails = (node: t.Node): boolean =>
  node.type === 'ThrowStatement' ||
  (isCall(node) && pathOf(node) === 'Promise.reject') ||
  (node.type === 'NewExpression' && /Error$/.test(calleeName(node) ?? ''));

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
    if (node.type === 'UnaryExpression') return node.operator === 'delete' && !isLocal(node.argument);
    if (!isCall(node) || isLocal(node.callee)) return false;
    if (unwrap(node.callee).type === 'Identifier' && declarationOf(node.callee) === answer) return true;
    const parent = source.parentOf(node);
    const holder = parent?.type === 'AwaitExpression' ? source.parentOf(parent) : parent;
    return holder?.type === 'ExpressionStatement' || isNamedLike('callback', calleeName(node) ?? '');
  });
}

/** The object may be `this` or an argument, where the change outlives the call. */
function writesMember(node: t.Node): boolean {
  if (node.type === 'AssignmentExpression') return isMember(unwrap(node.left));
  const writes = node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete');
  return writes && isMember(unwrap(node.argument));
}

/** The result of a function whose body is nothing else. `null` stands for a bare `return`. */
function onlyResultOf({ body }: t.Function): t.Node | null | undefined {
  if (body.type !== 'BlockStatement') return body;
  const [only, ...others] = body.body;
  if (others.length > 0) return undefined;
  if (only?.type === 'ReturnStatement') return only.argument ?? null;
  return only?.type === 'ExpressionStatement' && yieldsUndefined(only.expression) ? null : undefined;
}

function classifyFunction(source: SourceFile, answer: t.Function): AnswerRole {
  const { body, params } = answer;
  if (body.type === 'BlockStatement' && body.body.length === 0) return 'empty';
  const result = onlyResultOf(answer);
  if (result !== undefined && yieldsUndefined(result)) return 'undefined';
  const run = nodesRun(body);
  if (run.some(fails)) return run.some(({ type }) => BRANCH.test(type)) ? 'routes' : 'error';
  if (hasSideEffects(source, answer)) return 'acts';
  if (descendantsOf(body).some((node) => isCall(node) && !BUILDS_A_VALUE.test(pathOf(node)))) return 'delegates';
  if (run.some(writesMember)) return 'delegates';
  const isConstant = result && params.length === 0 && !run.some(({ type }) => type === 'ThisExpression');
  return isConstant ? 'value' : 'computed';
}

/** What the answer that `call` sets does. A function that is written in another file `delegates`. */
export function classifyAnswer(source: SourceFile, call: CallNode): AnswerRole {
  const form = formGivenBy(call);
  const [given] = call.arguments;
  if (calleeName(call) === 'mockReturnThis') return 'computed';
  if (!form) return 'delegates';
  if (!given) return form === 'error' ? 'error' : 'empty';
  if (givesTripwire(source, call)) return 'tripwire';
  if (form === 'error') return 'error';
  if (form === 'value') {
    if (call.arguments.every(isUndefined)) return 'undefined';
    return call.arguments.flatMap(nodesRun).some(fails) ? 'error' : 'value';
  }
  // A bare `fn()` that nothing else can reach does as little as `() => {}`.
  if (isCall(given) && calleeName(given) === 'fn' && given.arguments.length === 0) return 'empty';
  const value = valueOf(source, given);
  if (value.type === 'ClassExpression' || value.type === 'ClassDeclaration')
    return value.superClass || value.body.body.length > 0 ? 'delegates' : 'empty';
  return isFunction(value) ? classifyFunction(source, value) : 'delegates';
}
