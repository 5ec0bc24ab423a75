// How the code makes a call of a double: what becomes of the result, and which statement the call belongs to.
import type * as t from '@babel/types';
import { spell } from '../doubles/naming.ts';
import { isNamedLike, type NameRole } from '../names.ts';
import type { Position } from '../parsing/position.ts';
import { positionOf, type SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  calleeNode,
  chainNames,
  childrenOf,
  descendantsOf,
  isCall,
  isFunction,
  isMember,
  isWrapper,
  receiverOf,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';

type Place = Pick<Position, 'line' | 'column'>;

/** A statement that makes calls only for their effect. */
export interface CommandStatement {
  /** What it calls, such as `db.table().insert`. */
  name: string;
  /** The first call whose result it drops. */
  call: Place;
  /** How many calls it drops the result of. `Promise.all` and a ternary have several. */
  drops: number;
  /** What the names in the statement say that it is. */
  roles: NameRole[];
}

/** What the source says about the place of one stack frame. Plain data. */
export interface Caller {
  /** `unknown`: no call is written there, so the source map must be wrong. */
  result: 'used' | 'returned' | 'discarded' | 'unknown';
  throughThis: boolean;
  /** The start of its statement, or of the arrow function's body that stands for one. */
  statement: Place;
  /** The statement is outside any function, so it only runs while its module loads. */
  isTopLevel?: true;
  command?: CommandStatement;
  /** Which of the calls that the command drops this is, if it is one. */
  dropped?: number;
}

const AWAITS_ALL = /^Promise\.(all|allSettled)$/;
const ROLES: readonly NameRole[] = ['logger', 'event-method', 'subscription', 'waiting'];

const startOf = ({ loc }: t.Node): Place => ({ line: loc?.start.line ?? 0, column: (loc?.start.column ?? 0) + 1 });
const isAtOrBefore = (one: Place, other: Place): boolean =>
  one.line < other.line || (one.line === other.line && one.column <= other.column);

/** The call that a stack frame is in. V8 and source maps put that anywhere from the callee's start to its parenthesis. */
export function callAtFrame(source: SourceFile, frame: Place): CallNode | undefined {
  const endOfCallee = ({ arguments: [first], loc }: CallNode): Place =>
    first ? startOf(first) : { line: loc?.end.line ?? 0, column: (loc?.end.column ?? 0) + 1 };
  const around = source.calls.filter(
    (call) => isAtOrBefore(startOf(call), frame) && !isAtOrBefore(endOfCallee(call), frame),
  );
  // The calls are listed from the outside in.
  return around.find((call) => isAtName(call, frame)) ?? around.at(-1);
}

const isAtName = (call: CallNode, frame: Place): boolean =>
  positionOf(call).line === frame.line && isAtOrBefore(startOf(calleeNode(call)), frame);

/** What becomes of a value. One that is `returned` may be used or not, which only the function's callers tell. */
export function fateOf(source: SourceFile, node: t.Node): 'used' | 'returned' | 'discarded' {
  const parent = source.parentOf(node);
  if (!parent) return 'discarded';
  if (isWrapper(parent)) return fateOf(source, parent);
  switch (parent.type) {
    case 'ExpressionStatement':
      return 'discarded';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'returned';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'discarded' : 'used';
    case 'AwaitExpression':
    case 'YieldExpression':
      return fateOf(source, parent);
    case 'LogicalExpression':
      return parent.left === node ? 'used' : fateOf(source, parent);
    case 'ConditionalExpression':
      return parent.test === node ? 'used' : fateOf(source, parent);
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? fateOf(source, parent) : 'discarded';
    case 'ArrayExpression': {
      const call = source.parentOf(parent);
      return isCall(call) && AWAITS_ALL.test(chainNames(call).join('.')) ? fateOf(source, call) : 'used';
    }
    default:
      return 'used';
  }
}

/** The expression that `forEach` or `map` evaluates for each item, if its callback is nothing else. */
function loopBodyOf(node: t.Node | undefined): t.Node | undefined {
  const callback = isCall(node) && /^(forEach|map)$/.test(calleeName(node) ?? '') ? node.arguments[0] : undefined;
  return isFunction(callback) && callback.body.type !== 'BlockStatement' ? callback.body : undefined;
}

/** The calls whose results are dropped when the value of `start` is. */
function droppedCalls(start: t.Node | null | undefined): CallNode[] {
  const node = start && unwrap(start);
  if (node?.type === 'AwaitExpression' || node?.type === 'SpreadElement') return droppedCalls(node.argument);
  if (node?.type === 'UnaryExpression') return node.operator === 'void' ? droppedCalls(node.argument) : [];
  if (node?.type === 'LogicalExpression') return droppedCalls(node.right);
  if (node?.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(droppedCalls);
  if (node?.type === 'SequenceExpression' || node?.type === 'ArrayExpression')
    return childrenOf(node).flatMap(droppedCalls);
  if (!node || !isCall(node)) return [];
  if (AWAITS_ALL.test(chainNames(node).join('.'))) return droppedCalls(node.arguments[0]);
  const receiver = receiverOf(node);
  if (calleeName(node) === 'catch' && isCall(receiver)) return droppedCalls(receiver);
  return loopBodyOf(node) ? droppedCalls(loopBodyOf(node)) : [node];
}

function statementAround(source: SourceFile, node: t.Node): t.Node {
  const parent = source.parentOf(node);
  if (!parent || /(Statement|Declaration)$/.test(node.type)) return node;
  const isLoopBody = loopBodyOf(source.parentOf(parent)) === node;
  return isFunction(parent) && !isLoopBody ? node : statementAround(source, parent);
}

/** Whether evaluating `node` assigns something or waits, so that a test may depend on it for more than a call. */
const doesMore = (node: t.Node): boolean =>
  /^(Assignment|Update|Await|Yield)Expression$/.test(node.type) ||
  (!isFunction(node) && childrenOf(node).some(doesMore));

/** The callee with its arguments left out: `db.table().insert` for `db.table('a').insert(row)`. */
function nameOfCallee(source: SourceFile, start: t.Node): string {
  const node = unwrap(start);
  if (isCall(node)) return `${nameOfCallee(source, node.callee)}()`;
  if (node.type === 'AwaitExpression') return nameOfCallee(source, node.argument);
  if (!isMember(node)) return spell(source, node);
  const key = source.textOf(node.property);
  return nameOfCallee(source, node.object) + (node.computed ? `[${key}]` : `.${key}`);
}

function commandOf(source: SourceFile, first: CallNode, drops: number): CommandStatement {
  const path = nameOfCallee(source, first.callee);
  const owner = path.slice(0, path.lastIndexOf('.') + 1);
  // The object's members are inferred from the file's other calls on it.
  const calls = owner ? source.calls.filter(({ callee }) => isMember(unwrap(callee))) : [];
  const paths = new Set(calls.map(({ callee }) => nameOfCallee(source, callee)));
  const members = [...paths].filter((each) => each.startsWith(owner)).map((each) => each.slice(owner.length));
  const roles = ROLES.filter((role) => isNamedLike(role, { path, members }));
  return { name: path, call: positionOf(first), drops, roles };
}

/** A setter or a tag runs where no call is written. */
const callsImplicitly = (program: t.Node, { line }: Place): boolean =>
  descendantsOf(program).some(
    ({ type, loc }) => /^(Assignment|Update|TaggedTemplate)Expression$/.test(type) && loc?.start.line === line,
  );

function readCaller(source: SourceFile, { line, column }: Place): Caller | undefined {
  if (!source.program) return undefined;
  const frame = { line, column };
  const call = callAtFrame(source, frame);
  if (!call) {
    const result = callsImplicitly(source.program, frame) ? 'discarded' : 'unknown';
    return { result, throughThis: false, statement: frame };
  }
  const statement = statementAround(source, call);
  const caller: Caller = {
    result: fateOf(source, call),
    throughThis: receiverOf(call)?.type === 'ThisExpression',
    statement: startOf(statement),
  };
  if (!source.ancestorsOf(statement).some(isFunction)) return { ...caller, isTopLevel: true };
  const dropped = statement.type === 'ExpressionStatement' ? droppedCalls(statement.expression) : [];
  const [first] = dropped;
  // A constructor cannot do without its `super()`.
  if (!first || dropped.some((each) => each.callee.type === 'Super' || childrenOf(each).some(doesMore))) return caller;
  // A frame in the middle of the callee is that of a getter, as `location` is in `window.location.assign(url)`.
  const isItsFrame = isAtName(call, frame) || isAtOrBefore(frame, startOf(call));
  const index = isItsFrame ? dropped.indexOf(call) : -1;
  return { ...caller, command: commandOf(source, first, dropped.length), ...(index >= 0 && { dropped: index }) };
}

/** Returns `undefined` if the file cannot be parsed. */
export const callerAt = (source: SourceFile, frame: Place): Caller | undefined =>
  source.remember(`caller ${frame.line}:${frame.column}`, () => readCaller(source, frame));
