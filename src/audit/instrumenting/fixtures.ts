// The object literals of a test file that hold its data.
import type * as t from '@babel/types';
import { startOf } from '../../source/parsing/splice.ts';
import { mockedSpecifier } from '../../source/doubles/modules.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import {
  chainNames,
  descendantsOf,
  isCall,
  isFunction,
  keyName,
  unwrap,
  type CallNode,
} from '../../source/parsing/syntax.ts';
import { mentionsIn, valueOf, variableOf } from '../../source/parsing/variables.ts';
import { takesExpectedValues } from '../../source/tests/assertions.ts';

export type Literal = t.ObjectExpression | t.ArrayExpression;

export interface Field {
  node: t.ObjectProperty;
  /** The id of the object literal that it is in. */
  object: number;
  key: string;
  /** The keys from the fixture down to it. All the items of a list have the same path. */
  path: string;
  /** The field that it is nested in. */
  parent: Field | undefined;
}

/** A literal with the literals nested in it. */
export interface Fixture {
  root: Literal;
  objects: t.ObjectExpression[];
  fields: Field[];
  /** Its items are the rows of `test.each` or the like. */
  isTable: boolean;
}

/** These take options, and not data. */
const TAKES_OPTIONS =
  /^((vi|jest)\.(?!fn$|mocked$)\w+|(f|x)?(test|it|describe)(\.(?!each$|for$)\w+)*|configure|(Object|Reflect)\.definePropert(y|ies))$/;
const TABLE_OF_TESTS = /^(test|f?it)\b.*\.(each|for)$/;
const NAMED_AS_EXPECTED = /^(expect|want)/i;

export const isLiteral = (node: t.Node | null | undefined): node is Literal =>
  node?.type === 'ObjectExpression' || node?.type === 'ArrayExpression';

function isNested(source: SourceFile, literal: Literal): boolean {
  const outer = source.outermostCast(literal);
  const parent = source.parentOf(outer);
  if (parent?.type === 'ArrayExpression') return true;
  return parent?.type === 'ObjectProperty' && parent.value === outer;
}

function takesNoData(call: CallNode): boolean {
  // A bundler reads the arguments of `import()` and `import.meta.glob()` from the source.
  const isStatic = descendantsOf(call.callee).some(({ type }) => type === 'Import' || type === 'MetaProperty');
  return (isStatic && !isCall(unwrap(call.callee))) || TAKES_OPTIONS.test(chainNames(call).join('.'));
}

/** The exports that a module's factory returns are read by the runner. */
function isModuleExports(source: SourceFile, around: readonly t.Node[]): boolean {
  const inner = around.slice(around.findLastIndex(isFunction));
  const call = inner[0] && source.parentOf(inner[0]);
  const isReturned = !inner.some((node) => isCall(node) || node.type === 'VariableDeclarator');
  return isCall(call) && mockedSpecifier(call) !== undefined && isReturned;
}

/** Jest hoists a constant that a module's factory uses, and refuses to if its value contains a call. */
function hoistedConstants(source: SourceFile): Set<t.Node> {
  const mocks = source.calls.filter((call) => mockedSpecifier(call) && chainNames(call)[0] === 'jest');
  const used = mocks.flatMap((call) => mentionsIn(source, call)).filter(({ name }) => !/^mock/i.test(name));
  const declarations = used.flatMap((mention) => variableOf(source, mention)?.declaration ?? []);
  return new Set(declarations.filter((each) => !source.ancestorsOf(each).some(isFunction)));
}

function holdsData(source: SourceFile, root: Literal, hoisted: ReadonlySet<t.Node>): boolean {
  const around = source.ancestorsOf(root);
  const holder = source.parentOf(source.outermostCast(root));
  if ((isCall(holder) && takesNoData(holder)) || isModuleExports(source, around)) return false;
  const isExcluded = (node: t.Node, index: number): boolean => {
    if (isCall(node)) return takesExpectedValues(node) && node.callee !== around[index + 1];
    if (node.type === 'VariableDeclarator')
      return hoisted.has(node) || (node.id.type === 'Identifier' && NAMED_AS_EXPECTED.test(node.id.name));
    return node.type === 'Decorator' || node.type.startsWith('Export');
  };
  return !around.some(isExcluded);
}

function collect(fixture: Fixture, start: t.Node | null, path: string, parent: Field | undefined): void {
  const literal = start && unwrap(start);
  if (literal?.type === 'ArrayExpression') {
    // The items of a row are its columns, which have nothing in common.
    const isRow = fixture.isTable && path === '[]';
    literal.elements.forEach((item, index) => collect(fixture, item, `${path}[${isRow ? index : ''}]`, parent));
  }
  if (literal?.type !== 'ObjectExpression') return;
  fixture.objects.push(literal);
  for (const node of literal.properties) {
    if (node.type !== 'ObjectProperty') continue;
    const key = keyName(node.key, node.computed);
    const isField = key !== undefined && key !== '__proto__';
    const field = isField ? { node, object: startOf(literal), key, path: `${path}.${key}`, parent } : undefined;
    if (field) fixture.fields.push(field);
    collect(fixture, node.value, field?.path ?? `${path}.*`, field ?? parent);
  }
}

export function fixturesIn(source: SourceFile): Fixture[] {
  const hoisted = hoistedConstants(source);
  const tables = source.calls.flatMap((call) =>
    TABLE_OF_TESTS.test(chainNames(call).join('.')) && call.arguments[0] ? valueOf(source, call.arguments[0]) : [],
  );
  const literals = source.program ? descendantsOf(source.program).filter(isLiteral) : [];
  return literals.flatMap((root) => {
    if (isNested(source, root) || !holdsData(source, root, hoisted)) return [];
    const fixture: Fixture = { root, objects: [], fields: [], isTable: tables.includes(root) };
    collect(fixture, root, '', undefined);
    return fixture.objects.length > 0 ? fixture : [];
  });
}
