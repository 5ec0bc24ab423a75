// Resolves an expression in a config's source to its object or list, without running it.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  childrenOf,
  descendantsOf,
  isCall,
  isFunction,
  keyName,
  unwrap,
} from '../../source/parsing/syntax.ts';

/** The config cannot be edited safely. The message says why. */
export class CannotEditError extends Error {}

/** Calls that keep the lists of the config which is their last argument. */
const WRAPPER =
  /^(define(Vitest|Workers)?(Config|Project)|defineWorkspace|createJestConfig|getViteConfig|mergeConfig|freeze)$/;
/** The presets of ts-jest and Nx set none of our keys. */
const PRESET = /^(create\w+Preset|nxPreset)$/;

const assignmentsIn = ({ program }: SourceFile): t.AssignmentExpression[] =>
  descendantsOf(program as t.Node).filter((node) => node.type === 'AssignmentExpression');

/** Whether the code assigns to `name`, a variable or a key, after its definition. */
export const isAssigned = (source: SourceFile, name: string): boolean =>
  assignmentsIn(source).some(({ left }) => chainNames(left).at(-1) === name);

function definitionOf(source: SourceFile, use: t.Identifier): t.Node | undefined {
  if (isAssigned(source, use.name)) return undefined;
  const isIt = (node: t.Node | null | undefined): boolean => node?.type === 'Identifier' && node.name === use.name;
  for (const scope of source.ancestorsOf(use).reverse()) {
    if (isFunction(scope) && scope.params.flatMap(descendantsOf).some(isIt)) return undefined;
    for (const child of childrenOf(scope)) {
      const statement = child.type === 'ExportNamedDeclaration' ? child.declaration : child;
      if (statement?.type === 'FunctionDeclaration' && isIt(statement.id)) return statement;
      const declarator = statement?.type === 'VariableDeclaration' && statement.declarations.find(({ id }) => isIt(id));
      if (declarator) return declarator.init ?? undefined;
    }
  }
  return undefined;
}

const returnsIn = (node: t.Node): t.Node[] =>
  node.type === 'ReturnStatement'
    ? [node.argument ?? node]
    : childrenOf(node).flatMap((child) => (isFunction(child) ? [] : returnsIn(child)));

function stepsFrom(source: SourceFile, node: t.Node): t.Node[] {
  if (node.type === 'Identifier') return [definitionOf(source, node) ?? []].flat();
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'AwaitExpression') return [node.argument];
  if (isFunction(node)) return node.body.type === 'BlockStatement' ? returnsIn(node.body) : [node.body];
  if (!isCall(node) || !WRAPPER.test(calleeName(node) ?? '')) return [];
  return node.arguments.slice(0, calleeName(node) === 'mergeConfig' ? 2 : 1).slice(-1);
}

/** Every expression that `start` may evaluate to, through variables, branches, returns and `defineConfig`. */
export function valuesOf(source: SourceFile, start: t.Node, path: readonly t.Node[] = []): t.Node[] {
  const node = unwrap(start);
  const steps = path.includes(node) ? [] : stepsFrom(source, node);
  return steps.length > 0 ? steps.flatMap((step) => valuesOf(source, step, [...path, node])) : [node];
}

export function objectsOf(source: SourceFile, node: t.Node, what: string): t.ObjectExpression[] {
  return valuesOf(source, node).map((value) => {
    if (value.type !== 'ObjectExpression') throw new CannotEditError(`${what} is not written out in it`);
    return value;
  });
}

export function exportOf(source: SourceFile): t.Node {
  const exported = (source.program?.body ?? []).flatMap((statement): t.Node[] => {
    if (statement.type === 'ExportDefaultDeclaration') return [statement.declaration];
    return statement.type === 'TSExportAssignment' ? [statement.expression] : [];
  });
  const assigned = source.program ? assignmentsIn(source) : [];
  const [only, ...others] = [
    ...exported,
    ...assigned.filter(({ left }) => chainNames(left).join('.') === 'module.exports').map(({ right }) => right),
  ];
  if (!only || others.length > 0)
    throw new CannotEditError(source.program ? 'it has no single export' : 'it cannot be parsed');
  return only;
}

/** The final value of `key`, or `unclear` if code that we cannot analyse may set it. */
export function valueAt(source: SourceFile, object: t.ObjectExpression, key: string): t.Node | 'unclear' | undefined {
  for (const property of object.properties.toReversed()) {
    if (property.type !== 'SpreadElement') {
      const name = keyName(property.key, property.computed);
      if (name === undefined) return 'unclear';
      if (name === key) return property.type === 'ObjectProperty' ? property.value : 'unclear';
      continue;
    }
    const { argument } = property;
    const spread = argument.type === 'LogicalExpression' && argument.operator === '&&' ? argument.right : argument;
    if (spread.type === 'Identifier' && PRESET.test(spread.name)) continue;
    const found = valuesOf(source, spread).map((value) => {
      if (value.type === 'ObjectExpression' && value !== object) return valueAt(source, value, key);
      return isCall(value) && PRESET.test(calleeName(value) ?? '') ? undefined : 'unclear';
    });
    if (found.some(Boolean)) return found.length === 1 && spread === argument ? found[0] : 'unclear';
  }
  return undefined;
}
