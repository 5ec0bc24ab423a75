// Finds consecutive assertions that each check a field of one value.
import type * as t from '@babel/types';
import type { SourceFile } from './source-file.ts';
import { calleeName, isCall, isMember, keyName, receiverOf, unwrap, type CallNode } from './syntax.ts';

type Key = string | number;

interface FieldAssertion {
  /** The variable, then each key. */
  path: Key[];
  /** The expected value as it is written. */
  expected: string;
}

export interface FieldRun {
  /** The value, as an expression. */
  value: string;
  count: number;
  /** All that the assertions expect, as one literal. */
  literal: string;
}

const FIXED: Record<string, string | undefined> = { toBeNull: 'null', toBeUndefined: 'undefined' };
const WIDTH = 80;

const isName = (key: Key): boolean => /^[A-Za-z_$][\w$]*$/.test(String(key));

function pathOf(start: t.Node): Key[] | undefined {
  const node = unwrap(start);
  if (node.type === 'Identifier') return [node.name];
  if (!isMember(node)) return undefined;
  const key = node.property.type === 'NumericLiteral' ? node.property.value : keyName(node.property, node.computed);
  const owner = pathOf(node.object);
  return owner && key !== undefined ? [...owner, key] : undefined;
}

function pickOf(source: SourceFile, statement: t.Node | undefined): FieldAssertion | undefined {
  const call = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const subject = isCall(call) ? receiverOf(call) : undefined;
  if (!isCall(call) || !isCall(subject) || calleeName(subject) !== 'expect') return undefined;
  const matcher = calleeName(call) ?? '';
  const [given] = /^to(Be|Equal|StrictEqual)$/.test(matcher) ? call.arguments : [];
  const expected = given ? source.textOf(given).replace(/\s*\n\s*/g, ' ') : FIXED[matcher];
  const path = subject.arguments[0] && pathOf(subject.arguments[0]);
  // A collection's size cannot be written as a field of a literal.
  const isField = path && path.length > 1 && path.at(-1) !== 'length' && path.at(-1) !== 'size';
  return isField && expected ? { path, expected } : undefined;
}

/** Returns `undefined` if no literal can be built: a field appears twice, or a list has gaps. */
function literalOf(picks: readonly FieldAssertion[], depth: number, indent = ''): string | undefined {
  if (picks.some(({ path }) => path.length === depth)) return picks.length === 1 ? picks[0]?.expected : undefined;
  const keys = [...new Set(picks.map(({ path }) => path[depth] as Key))];
  const isList = keys.some((key) => typeof key === 'number');
  if (isList && !keys.sort((one, other) => Number(one) - Number(other)).every((key, index) => key === index))
    return undefined;
  const parts: string[] = [];
  for (const key of keys) {
    const part = literalOf(
      picks.filter(({ path }) => path[depth] === key),
      depth + 1,
      `${indent}  `,
    );
    if (part === undefined) return undefined;
    parts.push(isList ? part : `${isName(key) ? key : JSON.stringify(key)}: ${part}`);
  }
  const oneLine = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (oneLine.length <= WIDTH) return oneLine;
  return [oneLine.at(0), ...parts.map((part) => `${indent}  ${part},`), indent + oneLine.at(-1)].join('\n');
}

/** The run of such assertions that `call` begins. */
export function fieldRunFrom(source: SourceFile, call: CallNode): FieldRun | undefined {
  const statement = source.parentOf(call);
  const block = statement && source.parentOf(statement);
  const first = pickOf(source, statement);
  if (!first || block?.type !== 'BlockStatement') return undefined;
  const start = block.body.indexOf(statement as t.Statement);
  const pickAt = (index: number): FieldAssertion | undefined => {
    const pick = pickOf(source, block.body[index]);
    return pick?.path[0] === first.path[0] ? pick : undefined;
  };
  if (pickAt(start - 1)) return undefined;

  const picks: FieldAssertion[] = [];
  for (let pick = pickAt(start); pick; pick = pickAt(start + picks.length)) picks.push(pick);
  const depth = first.path.findIndex((key, index) => picks.some(({ path }) => path[index] !== key));
  const literal = depth > 0 ? literalOf(picks, depth) : undefined;
  const steps = first.path.slice(1, depth).map((key) => (isName(key) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return literal === undefined ? undefined : { value: first.path[0] + steps.join(''), count: picks.length, literal };
}
