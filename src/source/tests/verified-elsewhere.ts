// What the other tests of a file verify. It is read from the source, so that a filtered run gets the same answer.
import type * as t from '@babel/types';
import { nameAt } from '../doubles/naming.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, chainNames, isCall, type CallNode } from '../parsing/syntax.ts';
import { definitionOf } from '../parsing/variables.ts';
import { testAround } from './test-callbacks.ts';

interface Verified {
  /** The double's name in the assertion and, if that is a variable, its name on the line that creates it. */
  names: string[];
  demandsCall: boolean;
  test: CallNode | undefined;
}

const CALL_MATCHER = /^(to(HaveBeen|Be)\w*Called\w*|(last|nth)CalledWith|called(With)?)$/;
const RECORDS = /\.mock\.(calls|lastCall).*/;

const COUNT_OF_ZERO =
  /(Times|calls\)\.toHaveLength|calls\.length\)\.to(Be|Equal))\(0\)|calls\)\.to\w*Equal\(\[\]\)|^verify\(.*,(never\(\)|times\(0\))\)/;

const verifiedByFile = new WeakMap<SourceFile, Verified[]>();

/** A test or a block that is written as skipped, so that its assertions never run. */
const isSkipped = (node: t.Node): boolean =>
  isCall(node) &&
  /^(x(it|test|describe)|(it|test|describe|suite)(\.\w+)*\.(skip|todo))\b/.test(chainNames(node).join('.'));

function verifiedBy(source: SourceFile, assertion: CallNode): Verified[] {
  const [subject] = assertion.arguments;
  const spelled = /^(expect|verify)$/.test(calleeName(assertion) ?? '') ? nameAt(source, assertion) : undefined;
  const statement = spelled && source.ancestorsOf(assertion).findLast(({ type }) => type === 'ExpressionStatement');
  if (!spelled || !statement || statement.type !== 'ExpressionStatement') return [];
  if (source.ancestorsOf(assertion).some(isSkipped)) return [];
  const chain = chainNames(statement.expression);
  if (!RECORDS.test(spelled) && !chain.some((word) => CALL_MATCHER.test(word))) return [];
  const made = subject?.type === 'Identifier' ? definitionOf(source, subject) : undefined;
  const names = [spelled.replace(RECORDS, ''), (isCall(made) && nameAt(source, made)) || ''];
  const deniesCalls = chain.includes('not') || COUNT_OF_ZERO.test(source.textOf(statement).replace(/\s/g, ''));
  return [{ names, demandsCall: !deniesCalls, test: testAround(source, assertion) }];
}

function verifiedElsewhere(source: SourceFile, call: CallNode): Verified[] {
  const all = verifiedByFile.get(source) ?? source.calls.flatMap((each) => verifiedBy(source, each));
  verifiedByFile.set(source, all);
  const own = testAround(source, call);
  return all.filter(({ test }) => test !== own);
}

const methodOf = (name: string): string | undefined => /\.([\w$]+)$/.exec(name)?.[1];

/** `call` spies on a method or is assigned over one, and another test verifies a method of that name. */
export function replacesMethodVerifiedElsewhere(source: SourceFile, call: CallNode, name = ''): boolean {
  const statement = source
    .ancestorsOf(call)
    .findLast(({ type }) => /Statement$|Declaration$|^ObjectExpression$/.test(type));
  const isAssigned = statement?.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression';
  const method = methodOf(name);
  if (!method || !(isAssigned || chainNames(call).includes('spyOn'))) return false;
  return verifiedElsewhere(source, call).some(({ names }) => names.map(methodOf).includes(method));
}

/** Another test demands a call of a double that is called `name` too. */
export const isNameVerifiedElsewhere = (source: SourceFile, call: CallNode, name: string | undefined): boolean =>
  Boolean(name) &&
  verifiedElsewhere(source, call).some(({ names, demandsCall }) => demandsCall && names.includes(name as string));
