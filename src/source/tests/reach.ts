// For an assertion that a double was not called: whether the code under test could have called it at all.
import type * as t from '@babel/types';
import { boundName, nameAt, spell } from '../doubles/naming.ts';
import type { Position } from '../parsing/position.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  descendantsOf,
  isCall,
  isFunction,
  isMember,
  isWrapper,
  keyName,
  stringOf,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';
import { definitionOf, mentionsOf, variableOf, type Variable } from '../parsing/variables.ts';
import { isPassive } from './assertion-order.ts';
import { subjectOf } from './recorded-calls.ts';
import { testAround, wordsIn } from './test-callbacks.ts';

const CALL_LIST = /\.mock\.calls(\.length)?$/;
const DECLARES_TESTS = /^([fx]?(describe|it|test)|(before|after)(All|Each))$/;

/** The subject of `assertion` is a double's whole list of calls, or its length. */
export function assertsOnCallList(source: SourceFile, assertion: CallNode): boolean {
  const subject = subjectOf(assertion);
  return subject !== undefined && CALL_LIST.test(spell(source, subject));
}

const callOf = (statement: t.Node): t.Node | undefined =>
  statement.type === 'ExpressionStatement' ? unwrap(statement.expression) : undefined;

/** An assertion that calls nothing but matchers, and waits for nothing. */
const onlyAsserts = (statement: t.Node): boolean =>
  isCall(callOf(statement)) &&
  descendantsOf(statement).every((node) =>
    isCall(node) ? chainNames(node)[0] === 'expect' : !/^(Await|Assignment|Update)Expression$/.test(node.type),
  );

/** Whether `mention` only configures the double or asserts on it. */
function keepsToItself(source: SourceFile, mention: t.Node): boolean {
  const node = source.outermostCast(mention);
  const parent = source.parentOf(node);
  if (parent?.type === 'AssignmentExpression') return parent.left === node;
  if (isCall(parent)) return parent.callee !== node && /^(expect|verify)$/.test(calleeName(parent) ?? '');
  if (!isMember(parent) || !keyName(parent.property, parent.computed)?.startsWith('mock')) return false;
  // A method such as `mockReturnValue` returns the double.
  const statement = source.ancestorsOf(node).findLast(({ type }) => /Statement$|Declaration$/.test(type));
  const whole = statement && callOf(statement);
  return /^mock(Clear|Reset|Restore)?$/.test(keyName(parent.property, false) ?? '') || whole?.start === node.start;
}

/** The variable that the double made by `call` is put in. */
function variableFor(source: SourceFile, call: CallNode): Variable | 'none' | undefined {
  const holder = source.ancestorsOf(call).findLast((node) => !isCall(node) && !isMember(node) && !isWrapper(node));
  if (holder?.type === 'ExpressionStatement') return 'none';
  const target =
    holder?.type === 'VariableDeclarator'
      ? holder.id
      : holder?.type === 'AssignmentExpression'
        ? holder.left
        : undefined;
  return target?.type === 'Identifier' ? variableOf(source, target) : undefined;
}

function isNeverHanded(source: SourceFile, call: CallNode): boolean {
  const variable = variableFor(source, call);
  return (
    variable === 'none' ||
    (variable !== undefined && mentionsOf(source, variable).every((each) => keepsToItself(source, each)))
  );
}

/** Whether the code may have been given the spy that `call` makes, or have read it from its object just afterwards. */
export function mayBeHandedOn(source: SourceFile, call: CallNode): boolean {
  const block = source.ancestorsOf(call).findLast((node) => node.type === 'BlockStatement' || node.type === 'Program');
  const later = (block?.body ?? []).filter(({ start }) => (start ?? 0) >= (call.end ?? 0));
  const acts = (statement: t.Node): boolean =>
    !DECLARES_TESTS.test(chainNames(callOf(statement) ?? statement)[0] ?? '') &&
    (!isPassive(statement) || wordsIn(statement).includes(stringOf(call.arguments[1]) ?? ''));
  return later.some(acts) || !isNeverHanded(source, call);
}

/**
 * - `cleared`: its calls were erased between the last act and the assertion.
 * - `late`: it was spied on between the two.
 * - `never-handed`: it is a bare function that only assertions refer to.
 */
export type Gap = 'cleared' | 'late' | 'never-handed';

function gapIn(source: SourceFile, statement: t.Node, double: string): Gap | undefined {
  const call = callOf(statement);
  const path = isCall(call) ? spell(source, call.callee) : '';
  if (path.replace(/\.mock(Clear|Reset|Restore)$/, '') === double || /^(vi|jest)\.(clear|reset)AllMocks$/.test(path))
    return 'cleared';
  const spy = descendantsOf(statement).find((node) => isCall(node) && calleeName(node) === 'spyOn') as
    CallNode | undefined;
  return spy && isPassive(statement) && [nameAt(source, spy), boundName(source, spy)].includes(double)
    ? 'late'
    : undefined;
}

function readGap(source: SourceFile, assertion: CallNode): Gap | undefined {
  const subject = subjectOf(assertion);
  const body = testAround(source, assertion)?.arguments.find((each) => isFunction(each))?.body;
  const statements = body?.type === 'BlockStatement' ? body.body : [];
  const index = statements.findIndex((statement) => callOf(statement) === assertion);
  if (!subject || index < 0) return undefined;

  const double = spell(source, subject).replace(CALL_LIST, '');
  const root = descendantsOf(subject).find((node) => node.type === 'Identifier');
  const made = root?.name === double ? definitionOf(source, root) : undefined;
  if (made && isCall(made) && /^(vi|jest)\.fn\b/.test(chainNames(made).join('.')) && isNeverHanded(source, made))
    return 'never-handed';

  // An assertion that is followed by more code under test checks a precondition, so it is not vacuous.
  const acts = (statement: t.Node): boolean => !isPassive(statement);
  if (
    statements
      .slice(index + 1)
      .some((statement) =>
        chainNames(callOf(statement) ?? statement)[0] === 'expect' ? !onlyAsserts(statement) : acts(statement),
      )
  )
    return undefined;
  const last = statements.slice(0, index).findLastIndex((statement) => !onlyAsserts(statement));
  return statements.slice(0, Math.max(last, 0)).some(acts)
    ? gapIn(source, statements[last] as t.Node, double)
    : undefined;
}

/** Rules out most assertions by the lines above them, so that their files need no parser. */
function mayHaveGap(lines: readonly string[], line: number, column: number): boolean {
  const [, before = '', name] = /^(.*)expect\(([\w$]+)/.exec(lines[line - 1]?.slice(0, column) ?? '') ?? [];
  const above = [...lines.slice(0, line - 1), before].filter((text) => !/^\s*(expect\(|\/\/|$)/.test(text));
  if (/mock(Clear|Reset|Restore)|AllMocks|spyOn/.test(above.at(-1) ?? '')) return true;
  const mention = name && above.findLast((text) => text.includes(name) && !text.includes(`${name}.mock`));
  return mention ? mention.trimStart().startsWith(`const ${name} = `) && /= (vi|jest)\.fn\b/.test(mention) : false;
}

/** Why no call could have been recorded for the assertion of `matcher` at a position, if the test's statements show it. */
export function gapBefore(source: SourceFile, { line, column }: Position, matcher: string): Gap | undefined {
  if (!mayHaveGap(source.lines, line, column)) return undefined;
  return source.remember(`gap ${line}:${column}`, () => {
    const assertion = source.callAt(line, column, matcher);
    return assertion && readGap(source, assertion);
  });
}
