// The cuts that remove variables and imports that are no longer read.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { unwrap } from '../../source/parsing/syntax.ts';
import { mentionsOf, namesIn, type Variable } from '../../source/parsing/variables.ts';
import { chainOf, isListed, isSpyOn } from './chain.ts';
import type { Cut } from './cut.ts';
import { isTypeImport, loadedBy, loadsQuietly } from './imports.ts';
import { isPure } from './purity.ts';
import { endOf, startOf } from '../../source/parsing/splice.ts';

/** The value may have side effects, and would look like a mistake as a standalone statement. */
const BLOCKED = 'blocked';
type Cuts = Cut[] | typeof BLOCKED;

/** The statement `variable = value;`, if `mention` is its left side. */
export function assignmentAt(source: SourceFile, mention: t.Node): [statement: t.Node, value: t.Node] | undefined {
  const parent = source.parentOf(mention);
  if (parent?.type !== 'AssignmentExpression' || parent.left !== mention || parent.operator !== '=') return undefined;
  const statement = source.parentOf(parent) as t.Node;
  return statement.type === 'ExpressionStatement' && isListed(source, statement)
    ? [statement, parent.right]
    : undefined;
}

export class UnusedDeclarations {
  constructor(
    private readonly source: SourceFile,
    private readonly unused: ReadonlySet<t.Node>,
    /** Whether a value has no side effects after the removals. */
    private readonly doesNothing: (value: t.Node, variable: Variable) => boolean,
  ) {}

  /**
   * Parameters, exports and variables in nested patterns are kept, since removing them needs edits in several places.
   */
  cutsFor(variable: Variable): Cuts {
    const { source } = this;
    const { declaration, id } = variable;
    const parent = source.parentOf(declaration) as t.Node;
    if (parent.type === 'ImportDeclaration') return this.importCuts(parent, declaration);
    if (/^(Function|TSInterface|TSTypeAlias)Declaration$/.test(declaration.type)) {
      const isDeclared = 'id' in declaration && declaration.id === id && isListed(source, declaration);
      return isDeclared ? [{ kind: 'statement', node: declaration }] : [];
    }
    if (parent.type !== 'VariableDeclaration' || !isListed(source, parent) || parent.kind.endsWith('using')) return [];
    const assignments = mentionsOf(source, variable).flatMap((mention): Cuts[] => {
      const assignment = assignmentAt(source, mention);
      return assignment ? [this.statementCuts(...assignment, variable, false)] : [];
    });
    const all = [this.declaratorCuts(parent, declaration as t.VariableDeclarator, variable), ...assignments];
    return all.includes(BLOCKED) ? BLOCKED : (all as Cut[][]).flat();
  }

  private isUnused(pattern: t.Node | null): boolean {
    return namesIn(pattern).every((id) => this.unused.has(id));
  }

  private canDrop(value: t.Node | null | undefined, variable: Variable): boolean {
    if (!value) return true;
    const specifier = loadedBy(value);
    return specifier === undefined ? this.doesNothing(value, variable) : loadsQuietly(this.source, specifier);
  }

  private statementCuts(
    node: t.Node,
    value: t.Node | null | undefined,
    variable: Variable,
    isDestructured: boolean,
  ): Cuts {
    if (!value || this.canDrop(value, variable)) return [{ kind: 'statement', node }];
    const kept = unwrap(value);
    const call = kept.type === 'AwaitExpression' ? unwrap(kept.argument) : kept;
    const isForEffect =
      call.type === 'CallExpression' &&
      (isDestructured || loadedBy(kept) !== undefined || isSpyOn(chainOf(this.source, call)[0]));
    return isForEffect ? [{ kind: 'assignment', node, kept }] : BLOCKED;
  }

  private declaratorCuts(statement: t.VariableDeclaration, declarator: t.VariableDeclarator, variable: Variable): Cuts {
    const { id: pattern, init } = declarator;
    const list = statement.declarations;
    if (!this.isUnused(pattern)) return this.patternCuts(declarator, variable.id);
    if (list.length === 1) return this.statementCuts(statement, init, variable, pattern.type !== 'Identifier');
    if (!this.canDrop(init, variable)) return BLOCKED;
    const isLast = list.every((each) => this.isUnused(each.id) && this.canDrop(each.init, variable));
    return [isLast ? { kind: 'statement', node: statement } : { kind: 'item', node: declarator, list }];
  }

  private patternCuts({ id: pattern, init }: t.VariableDeclarator, id: t.Identifier): Cut[] {
    if (pattern.type === 'ObjectPattern') {
      const list = pattern.properties;
      const node = list.find((each) => each.type === 'ObjectProperty' && each.value === id);
      // A rest element would gain the removed property.
      return node && list.at(-1)?.type !== 'RestElement' ? [{ kind: 'item', node, list }] : [];
    }
    const names = pattern.type === 'ArrayPattern' ? pattern.elements : [];
    const index = names.indexOf(id);
    if (index < 0) return [];
    const values = init?.type === 'ArrayExpression' ? init.elements : [];
    const isPlain = (list: readonly (t.Node | null)[]): list is t.Node[] =>
      list.every((each) => each && !/^(Spread|Rest)Element$/.test(each.type));
    if (isPlain(names) && isPlain(values) && values.length === names.length && isPure(values[index] as t.Node))
      return [names, values].map((list) => ({ kind: 'item', node: list[index] as t.Node, list }));
    const isAtEnd = isPlain(names) && names.slice(index).every((each) => this.isUnused(each));
    return [isAtEnd ? { kind: 'item', node: id, list: names } : { kind: 'text', start: startOf(id), end: endOf(id) }];
  }

  private importCuts(statement: t.ImportDeclaration, specifier: t.Node): Cut[] {
    const { source } = this;
    const { specifiers } = statement;
    const allUnused = (list: typeof specifiers): boolean => list.every(({ local }) => this.unused.has(local));
    if (allUnused(specifiers)) {
      const from = statement.source;
      if (isTypeImport(statement) || loadsQuietly(source, from.value)) return [{ kind: 'statement', node: statement }];
      return [{ kind: 'text', start: startOf(statement), end: startOf(from), insert: 'import ' }];
    }
    const [first] = specifiers as [t.Node];
    const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
    if (named.length === 0) return [{ kind: 'item', node: specifier, list: specifiers }];
    if (specifier.type !== 'ImportSpecifier')
      return [{ kind: 'text', start: startOf(first), end: source.text.indexOf('{', endOf(first)) }];
    if (!allUnused(named)) return [{ kind: 'item', node: specifier, list: named }];
    return [{ kind: 'text', start: endOf(first), end: source.text.indexOf('}', endOf(named.at(-1) as t.Node)) + 1 }];
  }
}
