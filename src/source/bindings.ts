// Follows a name to its declaration in the same file.
import type * as t from '@babel/types';
import type { SourceFile } from './source-file.ts';
import { descendantsOf, isFunction, unwrap } from './syntax.ts';

/** The declarations and parameters that `scope` itself holds. */
function declarationsIn(scope: t.Node): t.Node[] {
  if (isFunction(scope)) return scope.params;
  if (scope.type === 'CatchClause') return scope.param ? [scope.param] : [];
  const statements: (t.Node | null | undefined)[] = [];
  if (scope.type === 'Program' || scope.type === 'BlockStatement') statements.push(...scope.body);
  else if (scope.type === 'ForOfStatement' || scope.type === 'ForInStatement') statements.push(scope.left);
  else if (scope.type === 'ForStatement') statements.push(scope.init);
  return statements.flatMap((statement): t.Node[] => {
    const node = statement?.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration') return node.declarations;
    if (node?.type === 'ImportDeclaration') return node.specifiers;
    return node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration' ? [node] : [];
  });
}

function declares(declaration: t.Node, name: string): boolean {
  const target = 'id' in declaration ? declaration.id : 'local' in declaration ? declaration.local : declaration;
  return descendantsOf(target ?? declaration).some((node) => node.type === 'Identifier' && node.name === name);
}

/** The declarator, function, class, import or parameter that `identifier` refers to. Nothing for a global. */
export function declarationOf(source: SourceFile, identifier: t.Identifier): t.Node | undefined {
  const declarations = source.ancestorsOf(identifier).reverse().flatMap(declarationsIn);
  return declarations.find((declaration) => declares(declaration, identifier.name));
}

/** `node` without its casts. For the name of a constant, a function or a class, what that is declared as. */
export function valueOf(source: SourceFile, node: t.Node, followed: readonly t.Node[] = []): t.Node {
  const value = unwrap(node);
  const declaration = value.type === 'Identifier' ? declarationOf(source, value) : undefined;
  if (declaration?.type === 'FunctionDeclaration' || declaration?.type === 'ClassDeclaration') return declaration;
  if (declaration?.type !== 'VariableDeclarator' || followed.includes(declaration)) return value;
  const { id, init } = declaration;
  const { kind } = source.parentOf(declaration) as t.VariableDeclaration;
  return kind === 'const' && id.type === 'Identifier' && init
    ? valueOf(source, init, [...followed, declaration])
    : value;
}
