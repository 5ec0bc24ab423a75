// Derives a double's name from the source.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  isCall,
  isMember,
  keyName,
  receiverOf,
  stringOf,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';

/** Calls that take their name from their first argument. */
const ABOUT_ARGUMENT = /^(mocked|lenient|expect|soft|when|verify)$/;
/** Calls that return the double, or a builder for it. */
const CHAINED =
  /^(mock(?!Object|Deep)[A-Z]\w*|then[A-Z]\w*|withImplementation|whenCalledWith|calledWith|called|expectCalledWith|default(Implementation|\w+Value))$/;
const ASSERTION = /^(to[A-Z]|(last|nth)Called|calledOnce)/;
const EXPECT_MODIFIER = /^(not|to|have|been)$/;
/** Calls that return their argument, which is then named after what the result is assigned to. */
const PASSES_ON = /^(lenient|mocked|hoisted|assign|freeze)$/;
/** Calls that build a typed double from a partial object. */
const COMPLETES = /^(of|createMock|mock|mockDeep|fromPartial|fromAny)$/;
const LONGEST_NAME = 80;

function join(owner: string | undefined, key: string): string {
  if (!owner) return key;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? `${owner}.${key}` : `${owner}[${JSON.stringify(key)}]`;
}

/** The text of an expression, without casts and line breaks. */
export function spell(source: SourceFile, node: t.Node): string {
  const inner = unwrap(node);
  if (inner.type === 'Identifier') return inner.name;
  if (isMember(inner)) {
    const property = source.textOf(inner.property);
    return spell(source, inner.object) + (inner.computed ? `[${property}]` : `.${property}`);
  }
  const [first] = isCall(inner) && ABOUT_ARGUMENT.test(calleeName(inner) ?? '') ? inner.arguments : [];
  if (first) return spell(source, first);
  const text = source.textOf(inner).replace(/\s+/g, ' ');
  return inner.type === 'AwaitExpression' ? `(${text})` : text;
}

/** The pattern or variable that the value of `node` is assigned to. */
function targetOf(source: SourceFile, node: t.Node): t.Node | undefined {
  const parent = source.parentOf(source.outermostCast(node));
  if (parent?.type === 'VariableDeclarator') return parent.id;
  return parent?.type === 'AssignmentExpression' || parent?.type === 'AssignmentPattern' ? parent.left : undefined;
}

function elementName(source: SourceFile, array: t.ArrayExpression, node: t.Node, former: boolean): string | undefined {
  const index = array.elements.indexOf(node as t.Expression);
  const pattern = targetOf(source, array);
  const element = pattern?.type === 'ArrayPattern' ? pattern.elements[index] : undefined;
  const owner = boundName(source, array, former);
  return element?.type === 'Identifier' ? element.name : owner && `${owner}[${index}]`;
}

/** The property that `Object.defineProperty` or `defineProperties` sets from `descriptor`. */
function definedName(source: SourceFile, descriptor: t.Node): string | undefined {
  const parent = source.parentOf(descriptor);
  const entry = parent?.type === 'ObjectProperty' ? parent : undefined;
  const call = entry ? source.parentOf(source.parentOf(entry) as t.Node) : parent;
  if (!isCall(call) || calleeName(call) !== (entry ? 'defineProperties' : 'defineProperty')) return undefined;
  const [owner, second] = call.arguments;
  const key = entry ? keyName(entry.key, entry.computed) : stringOf(second);
  return owner && key !== undefined ? join(spell(source, owner), key) : undefined;
}

/** The name of a value that a descriptor or a provider installs. Its own key, `value` or `useValue`, says nothing. */
function installedName(source: SourceFile, node: t.Node): string | undefined {
  const tokenName = (token: t.Node | undefined): string | undefined =>
    token && (stringOf(token) ?? spell(source, token));
  const parent = source.parentOf(node);
  if (isCall(parent) && calleeName(parent) === 'useValue' && parent.arguments.includes(node as t.Expression)) {
    const override = receiverOf(parent);
    return isCall(override) ? tokenName(override.arguments[0]) : undefined;
  }
  const holder = parent?.type === 'ObjectProperty' ? source.parentOf(parent) : undefined;
  if (parent?.type !== 'ObjectProperty' || holder?.type !== 'ObjectExpression') return undefined;
  const key = keyName(parent.key, parent.computed) ?? '';
  if (/^(value|get|set)$/.test(key)) return definedName(source, holder);
  const provide = holder.properties.find(
    (each): each is t.ObjectProperty =>
      each.type === 'ObjectProperty' && keyName(each.key, each.computed) === 'provide',
  );
  return key === 'useValue' ? tokenName(provide?.value) : undefined;
}

/** The name of the value of `start`, from what it is assigned to. */
export function boundName(source: SourceFile, start: t.Node, former = false): string | undefined {
  const node = source.outermostCast(start);
  const installed = former ? undefined : installedName(source, node);
  if (installed) return installed;
  const target = targetOf(source, node);
  if (target) return target.type.endsWith('Pattern') ? undefined : spell(source, target);
  const parent = source.parentOf(node);
  const holder = parent && source.parentOf(parent);
  if (parent?.type === 'ObjectProperty' || parent?.type === 'ClassProperty') {
    const key = keyName(parent.key, parent.computed);
    return key && join(holder?.type === 'ObjectExpression' ? boundName(source, holder, former) : undefined, key);
  }
  if (parent?.type === 'ArrayExpression') return elementName(source, parent, node, former);
  if (holder?.type === 'JSXAttribute') return source.textOf(holder.name);
  const call = isMember(parent) || parent?.type === 'ArrowFunctionExpression' ? holder : parent;
  if (!isCall(call)) return undefined;
  const method = calleeName(call) ?? '';
  // The `when` of vitest-when returns the double at the end of its chain.
  if (method === 'when' && !former) return boundName(source, call, former);
  if (method === 'stubGlobal') return stringOf(call.arguments[0]);
  const isCompleted =
    !former && node.type === 'ObjectExpression' && call.arguments[0] === node && COMPLETES.test(method);
  return isCompleted || (isMember(parent) ? CHAINED : PASSES_ON).test(method)
    ? boundName(source, call, former)
    : undefined;
}

function nameOfExpression(source: SourceFile, start: t.Node, former: boolean): string | undefined {
  const node = unwrap(start);
  if (isMember(node) && EXPECT_MODIFIER.test(keyName(node.property, node.computed) ?? '')) {
    const subject = unwrap(node.object);
    if (chainStartsWithExpect(subject)) return nameOfExpression(source, subject, former);
  }
  if (!isCall(node)) return spell(source, node);
  const method = calleeName(node) ?? '';
  const [first, second] = node.arguments;
  const receiver = receiverOf(node);
  if (method === 'fn') return boundName(source, node, former);
  if (method === 'spyOn' && first && second) {
    const key = stringOf(unwrap(second));
    return key === undefined ? `${spell(source, first)}[${spell(source, second)}]` : join(spell(source, first), key);
  }
  const polled = method === 'poll' && !former && first?.type === 'ArrowFunctionExpression' ? first.body : undefined;
  if (polled && polled.type !== 'BlockStatement') return nameOfExpression(source, polled, former);
  if (ABOUT_ARGUMENT.test(method) && first) return nameOfExpression(source, first, former);
  const continues = CHAINED.test(method) || (ASSERTION.test(method) && chainStartsWithExpect(node));
  return continues && receiver ? nameOfExpression(source, receiver, former) : spell(source, node);
}

const chainStartsWithExpect = (node: t.Node): boolean => chainNames(node).includes('expect');

/**
 * The name of the double that `call` creates, stubs or asserts on. With `former`, it is the name that version 0.1 gave,
 * which baselines and `lenient` patterns may still hold.
 */
export function nameAt(source: SourceFile, call: CallNode, former = false): string | undefined {
  const method = calleeName(call) ?? '';
  const isKnown = method === 'spyOn' || [CHAINED, ABOUT_ARGUMENT, ASSERTION].some((names) => names.test(method));
  const name = isKnown ? nameOfExpression(source, call, former) : boundName(source, call, former);
  return name && name.length <= LONGEST_NAME ? name : undefined;
}

/**
 * The name of `member` of the module `specifier`, as the file's imports spell it. Unless the module `hasDefault`, a default
 * import may be the whole of it.
 */
export function nameOfExport(source: SourceFile, specifier: string, member: string, hasDefault = false): string {
  const [head = '', ...rest] = member.split('.');
  const spelled = (local: string, path: readonly string[]): string => [local, ...path].filter(Boolean).join('.');
  for (const statement of source.program?.body ?? []) {
    if (statement.type !== 'ImportDeclaration' || statement.source.value !== specifier) continue;
    const named = statement.specifiers.find(
      (each) => each.type === 'ImportSpecifier' && keyName(each.imported, false) === head,
    );
    if (named) return spelled(named.local.name, rest);
    const whole = statement.specifiers.find((each) => each.type !== 'ImportSpecifier');
    const isDefault = whole?.type === 'ImportDefaultSpecifier' && head === 'default';
    if (whole?.type === 'ImportDefaultSpecifier' && hasDefault && !isDefault) continue;
    if (whole) return spelled(whole.local.name, isDefault ? rest : [head, ...rest]);
  }
  const required = source.calls.find(
    (call) => calleeName(call) === 'require' && stringOf(call.arguments[0]) === specifier,
  );
  const local = required && boundName(source, required);
  if (local) return spelled(local, [head, ...rest]);
  const moduleName = specifier.replace(/^.*[/:]|\.[cm]?[jt]sx?$/g, '');
  return head === '' || head === 'default' ? spelled(moduleName, rest) : member;
}
