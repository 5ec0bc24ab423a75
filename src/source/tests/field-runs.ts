// Finds consecutive assertions that each check a field of one value.
import type * as t from '@babel/types';
import { isIdentifier } from '../../values/words.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  descendantsOf,
  isCall,
  isMember,
  keyName,
  receiverOf,
  stringOf,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';

/** A getter's step is its call, such as `getName()`. */
export type Step = string | number;

export interface Pick {
  /** The variable, then each step. */
  path: Step[];
  /** The expected value as it is written. Absent if it is no short value, or if the field may be missing. */
  expected: string | undefined;
}

export interface FieldRun {
  /** The value, as an expression. */
  value: string;
  /** Their paths start below the value. */
  picks: Pick[];
}

/** For each variable, the path of the value that it was assigned. */
type Aliases = Map<string, Step[]>;

const GETTER = /^(get|is|has)[A-Z]\w*$/;
const LONGEST_VALUE = 60;

export const isGetter = (step: Step): boolean => String(step).endsWith('()');

export const stepsAsCode = (steps: readonly Step[]): string =>
  steps.map((step) => (isIdentifier(step) || isGetter(step) ? `.${step}` : `[${JSON.stringify(step)}]`)).join('');

function pathOf(start: t.Node | null | undefined, aliases: Aliases): Step[] | undefined {
  const node = start && unwrap(start);
  if (node?.type === 'Identifier') return aliases.get(node.name) ?? [node.name];
  if (node?.type === 'CallExpression' && node.arguments.length === 0 && GETTER.test(calleeName(node) ?? '')) {
    const owner = pathOf(receiverOf(node), aliases);
    return owner && [...owner, `${calleeName(node)}()`];
  }
  if (!node || !isMember(node)) return undefined;
  const key = node.property.type === 'NumericLiteral' ? node.property.value : keyName(node.property, node.computed);
  const owner = pathOf(node.object, aliases);
  return owner && key !== undefined ? [...owner, key] : undefined;
}

function aliasesIn(pattern: t.Node | null, path: Step[]): [string, Step[]][] {
  if (pattern?.type === 'Identifier') return [[pattern.name, path]];
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap((item, at) => aliasesIn(item, [...path, at]));
  return (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap((each) => {
    const key = each.type === 'ObjectProperty' ? keyName(each.key, each.computed) : undefined;
    return key !== undefined && each.type === 'ObjectProperty' ? aliasesIn(each.value, [...path, key]) : [];
  });
}

/** Adds the variables that `statement` declares, if all it does is to name parts of other values. */
function addAliases(statement: t.Node, aliases: Aliases): boolean {
  if (statement.type !== 'VariableDeclaration') return false;
  return statement.declarations.every(({ id, init }) => {
    const path = pathOf(init, aliases);
    for (const [name, steps] of path ? aliasesIn(id, path) : []) aliases.set(name, steps);
    return path !== undefined;
  });
}

function propertyPath(given: t.Node | undefined): Step[] | undefined {
  if (given?.type !== 'ArrayExpression')
    return stringOf(given)
      ?.match(/[^.[\]]+/g)
      ?.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  const steps = given.elements.map((each) =>
    each?.type === 'NumericLiteral' ? each.value : stringOf(each ?? undefined),
  );
  return steps.every((step) => step !== undefined) ? steps : undefined;
}

/**
 * Objects and `undefined` are excluded: in `toMatchObject`, an object matches partially, and `undefined` requires the
 * key.
 */
function shortValue(source: SourceFile, given: t.Node | undefined): string | undefined {
  const text = given && source.textOf(given);
  if (!given || !text || text === 'undefined' || text.length > LONGEST_VALUE || text.includes('\n')) return undefined;
  return descendantsOf(given).some(({ type }) => type === 'ObjectExpression') ? undefined : text;
}

function pickOf(source: SourceFile, statement: t.Node, aliases: Aliases): Pick | undefined {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  const subject = isCall(call) ? receiverOf(call) : undefined;
  if (!isCall(call) || !isCall(subject) || calleeName(subject) !== 'expect') return undefined;
  const path = pathOf(subject.arguments[0], aliases);
  const [first, second] = call.arguments;
  const pick = (steps: Step[] | undefined, expected: string | undefined): Pick | undefined =>
    path && steps && path.length + steps.length > 1 ? { path: [...path, ...steps], expected } : undefined;
  const matcher = calleeName(call) ?? '';
  if (/^to(Be|Equal|StrictEqual)$/.test(matcher)) return pick([], shortValue(source, first));
  if (matcher === 'toHaveLength') return pick(['length'], shortValue(source, first));
  if (matcher === 'toHaveProperty') return pick(propertyPath(first), shortValue(source, second));
  if (matcher === 'toBeNull') return pick([], 'null');
  return matcher === 'toBeUndefined' ? pick([], undefined) : undefined;
}

/** The runs of a block, each by its first statement. Only declarations that name parts of a value may come between. */
function runsIn(source: SourceFile, block: t.BlockStatement): Map<t.Node, Pick[]> {
  const runs = new Map<t.Node, Pick[]>();
  const aliases: Aliases = new Map();
  let run: Pick[] = [];
  for (const statement of block.body) {
    const pick = pickOf(source, statement, aliases);
    if (pick && pick.path[0] === run[0]?.path[0]) run.push(pick);
    else if (pick) runs.set(statement, (run = [pick]));
    else if (!addAliases(statement, aliases)) {
      // Any other statement may mutate the value, so earlier aliases of its parts can no longer be trusted.
      aliases.clear();
      run = [];
    }
  }
  return runs;
}

const runsByBlock = new WeakMap<t.Node, Map<t.Node, Pick[]>>();

/** The run of such assertions that `call` begins. */
export function fieldRunFrom(source: SourceFile, call: CallNode): FieldRun | undefined {
  const statement = source.parentOf(call);
  const block = statement && source.parentOf(statement);
  if (!statement || block?.type !== 'BlockStatement') return undefined;
  if (!runsByBlock.has(block)) runsByBlock.set(block, runsIn(source, block));
  const picks = runsByBlock.get(block)?.get(statement) ?? [];
  const [root, ...steps] = picks[0]?.path ?? [];
  const depth = 1 + steps.findIndex((step, at) => picks.some(({ path }) => path[at + 1] !== step));
  const value = root + stepsAsCode(steps.slice(0, depth - 1));
  // Skip a value that the file calls: it is a function, which `toMatchObject` rejects.
  if (depth === 0 || source.calls.some((each) => chainNames(each).join('.') === value)) return undefined;
  return { value, picks: picks.map(({ path, expected }) => ({ path: path.slice(depth), expected })) };
}
