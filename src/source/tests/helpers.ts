// Helper functions of a test file, and what flows into them from their parameters.
import type * as t from '@babel/types';
import { variablesIn } from '../answers/answers.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { descendantsOf, isFunction, keyName, type CallNode } from '../parsing/syntax.ts';

export interface Helper {
  name: string;
  node: t.Function;
}

function nameOf(source: SourceFile, node: t.Function): string | undefined {
  if (node.type === 'FunctionDeclaration') return node.id?.name;
  const parent = source.parentOf(source.outermostCast(node));
  return parent?.type === 'VariableDeclarator' ? keyName(parent.id, false) : undefined;
}

/** The outermost named function around `call`. A callback of `describe`, a hook or a test has no name. */
export function helperAround(source: SourceFile, call: CallNode): Helper | undefined {
  for (const node of source.ancestorsOf(call).filter(isFunction)) {
    const name = nameOf(source, node);
    if (name) return { name, node };
  }
  return undefined;
}

/** The target and the source of an assignment. */
function flowOf(node: t.Node): [to: t.Node, from: t.Node] | undefined {
  if (node.type === 'VariableDeclarator') return node.init ? [node.id, node.init] : undefined;
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForOfStatement' || node.type === 'ForInStatement';
  return assigns ? [node.left, node.right] : undefined;
}

function conditionOf(node: t.Node): t.Node | null | undefined {
  if (node.type === 'SwitchStatement') return node.discriminant;
  if (node.type === 'LogicalExpression') return node.left;
  return flowOf(node) && node.type.startsWith('For') ? flowOf(node)?.[1] : 'test' in node ? node.test : undefined;
}

/** Whether the helper's parameters affect the arguments of `call`, or whether it runs at all. True if unsure. */
export function dependsOnParameters(source: SourceFile, { node: helper }: Helper, call: CallNode): boolean {
  const path = source.ancestorsOf(call).slice(source.ancestorsOf(helper).length);
  const parameters = path.filter(isFunction).flatMap(({ params }) => params as t.Node[]);
  const given = new Set(['this', 'arguments', ...parameters.flatMap((parameter) => variablesIn(source, parameter))]);
  const mentions = (node: t.Node | null | undefined): boolean =>
    Boolean(node && variablesIn(source, node).some((name) => given.has(name)));
  for (const [to, from] of descendantsOf(helper).flatMap((node) =>
    [flowOf(node)].filter((flow) => flow !== undefined),
  )) {
    if (mentions(from)) for (const name of variablesIn(source, to)) given.add(name);
  }
  return call.arguments.some(mentions) || path.some((node) => mentions(conditionOf(node)));
}
