// Where a variable is declared, and where it is mentioned.
import type * as t from '@babel/types';
import type { SourceFile } from './source-file.ts';
import { childrenOf, descendantsOf, isFunction, isMember, unwrap } from './syntax.ts';

export type Mention = t.Identifier | t.JSXIdentifier;

export interface Variable {
  id: t.Identifier;
  /** A declarator, an import specifier or a named declaration. For a parameter, its function or its `catch`. */
  declaration: t.Node;
  scope: t.Node;
}

/** The variables that a pattern declares. */
export function namesIn(pattern: t.Node | null | undefined): t.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectProperty':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

function declaredBy(node: t.Node): Omit<Variable, 'scope'>[] {
  const each = (declaration: t.Node, pattern: t.Node | null | undefined): Omit<Variable, 'scope'>[] =>
    namesIn(pattern).map((id) => ({ id, declaration }));
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap((one) => each(one, one.id));
  if (node.type === 'ImportDeclaration') return node.specifiers.flatMap((one) => each(one, one.local));
  if (/^(Export\w+Declaration|SwitchCase)$/.test(node.type)) return childrenOf(node).flatMap(declaredBy);
  return /Declaration$|^TSDeclareFunction$/.test(node.type) && 'id' in node ? each(node, node.id) : [];
}

function variablesOf(scope: t.Node): Variable[] {
  // What these declare belongs to the scope around them.
  if (/^(Export\w+Declaration|SwitchCase)$/.test(scope.type)) return [];
  const parameters = isFunction(scope) ? scope.params : scope.type === 'CatchClause' ? [scope.param] : [];
  return [
    ...(parameters as (t.Node | null | undefined)[]).flatMap(namesIn).map((id) => ({ id, declaration: scope })),
    ...childrenOf(scope).flatMap(declaredBy),
  ].map((variable) => ({ ...variable, scope }));
}

/** Whether `node` refers to a variable or a type, rather than naming a property. */
export function isMention(source: SourceFile, node: t.Node): node is Mention {
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return false;
  const parent = source.parentOf(node) as t.Node;
  if (isMember(parent)) return parent.object === node || Boolean(parent.computed);
  if (parent.type === 'ImportSpecifier') return parent.local === node;
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  return !('key' in parent && parent.key === node) || ('computed' in parent && Boolean(parent.computed));
}

export const mentionsIn = (source: SourceFile, node: t.Node): Mention[] =>
  descendantsOf(node).filter((each) => isMention(source, each));

/** Returns `undefined` for a global, and for a `var` used outside the block that declares it. */
export function variableOf(source: SourceFile, mention: Mention): Variable | undefined {
  for (const scope of source.ancestorsOf(mention).reverse()) {
    const variable = variablesOf(scope).find(({ id }) => id.name === mention.name);
    if (variable) return variable;
  }
  return undefined;
}

/** Every mention but the declaration. For a `var`, that is every mention of its name in the file. */
export function mentionsOf(source: SourceFile, { id, declaration, scope }: Variable): Mention[] {
  const statement = source.parentOf(declaration);
  const isHoisted = statement?.type === 'VariableDeclaration' && statement.kind === 'var';
  return mentionsIn(source, isHoisted ? (source.program as t.Node) : scope).filter(
    (each) => each !== id && each.name === id.name && (isHoisted || variableOf(source, each)?.id === id),
  );
}

/** A variable's initial value, or a function's declaration. */
export function definitionOf(source: SourceFile, mention: Mention): t.Node | undefined {
  const { id, declaration, scope } = variableOf(source, mention) ?? {};
  if (declaration?.type === 'FunctionDeclaration') return declaration.id === id ? declaration : undefined;
  if (declaration?.type !== 'VariableDeclarator') return undefined;
  return declaration.init ?? (scope?.type === 'ForOfStatement' ? scope.right : undefined);
}

/** `node` without its casts. The name of a constant, a function or a class resolves to its definition. */
export function valueOf(source: SourceFile, node: t.Node, followed: readonly t.Node[] = []): t.Node {
  const value = unwrap(node);
  const { id, declaration } = (value.type === 'Identifier' && variableOf(source, value)) || {};
  if (!declaration || !('id' in declaration) || declaration.id !== id || followed.includes(declaration)) return value;
  if (declaration.type !== 'VariableDeclarator') return declaration;
  const { kind } = source.parentOf(declaration) as t.VariableDeclaration;
  return kind === 'const' && declaration.init ? valueOf(source, declaration.init, [...followed, declaration]) : value;
}
