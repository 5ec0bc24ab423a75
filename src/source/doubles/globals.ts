// Whether a double is installed as a global.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, chainNames, descendantsOf, isCall, stringOf, unwrap, type CallNode } from '../parsing/syntax.ts';
import { valueOf } from '../parsing/variables.ts';

const GLOBAL_OBJECT = /^(global|globalThis|window|self)$/;

const isGlobalObject = (node: t.Node | undefined): boolean =>
  node !== undefined && GLOBAL_OBJECT.test(chainNames(node).join('.'));

/** What `node` makes the global `name`, by an assignment or by `stubGlobal`. */
function installedBy(node: t.Node, name: string): t.Node | undefined {
  if (isCall(node))
    return calleeName(node) === 'stubGlobal' && stringOf(node.arguments[0]) === name ? node.arguments[1] : undefined;
  if (node.type !== 'AssignmentExpression') return undefined;
  const [owner = '', ...keys] = chainNames(node.left);
  return GLOBAL_OBJECT.test(owner) && keys.join('.') === name ? node.right : undefined;
}

/** The call that a chain such as `fn().mockReturnValue(1)` starts with. */
function firstCallOf(node: t.Node): t.Node {
  const value = unwrap(node);
  const callee = isCall(value) ? unwrap(value.callee) : undefined;
  return callee?.type === 'MemberExpression' && isCall(unwrap(callee.object)) ? firstCallOf(callee.object) : value;
}

const installations = new WeakMap<SourceFile, t.Node[]>();

/** Whether the double that `call` makes replaces the global `name`. */
export function replacesGlobal(source: SourceFile, call: CallNode, name: string): boolean {
  if (calleeName(call) === 'spyOn') return isGlobalObject(call.arguments[0]) && stringOf(call.arguments[1]) === name;
  if (!source.program || !source.text.includes(name)) return false;
  if (!installations.has(source))
    installations.set(
      source,
      descendantsOf(source.program).filter((node) => isCall(node) || node.type === 'AssignmentExpression'),
    );
  const holder = source.ancestorsOf(call).findLast((node) => node.type === 'AssignmentExpression');
  const variable = holder && firstCallOf(holder.right) === call ? source.textOf(holder.left) : undefined;
  return (installations.get(source) ?? []).some((node) => {
    const value = installedBy(node, name);
    return value && (firstCallOf(valueOf(source, value)) === call || source.textOf(unwrap(value)) === variable);
  });
}
