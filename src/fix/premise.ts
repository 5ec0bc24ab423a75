// Whether an unused answer is part of what its test means. No run can show that: the test passes either way.
import type * as t from '@babel/types';
import type { Finding } from '../findings/finding.ts';
import type { SourceFile } from '../source/parsing/source-file.ts';
import type { Sources } from '../source/parsing/sources.ts';
import { chainNames, isCall, isFunction, type CallNode } from '../source/parsing/syntax.ts';
import { mentionsIn, variableOf } from '../source/parsing/variables.ts';
import { isAssertion } from '../source/tests/assertions.ts';
import { isMentioned, isNamedIn, sharesRareWord, isValueNamedIn } from '../source/tests/mentions.ts';
import { isNegativeTest, testAround } from '../source/tests/test-callbacks.ts';
import { wordsInGuards } from './guards.ts';

export interface Premise {
  /** The title names the answer, or the answer is what the code would get past the guard that the test is about. */
  kind: 'named' | 'guarded';
  /** That of the innermost test or block around the answer. */
  title: string;
}

const TITLED = /^(f?describe|suite|context|test|f?it)$/;
/** Where a table's title prints a value of its row. */
const PLACEHOLDER = /%[sdifjop]|\$\w/;

const isScope = (call: CallNode): boolean =>
  TITLED.test(chainNames(call)[0] ?? '') && call.arguments.slice(1).some(isFunction);

/** The blocks and the test around `call`, outermost first. */
const scopesAround = (source: SourceFile, call: CallNode): CallNode[] =>
  source.ancestorsOf(call).filter(isCall).filter(isScope);

function titleOf(source: SourceFile, { arguments: [title] }: CallNode): string {
  if (title?.type === 'StringLiteral') return title.value;
  return title ? source.textOf(title).replace(/^`|`$/g, '') : '';
}

function usesPrintedRow(source: SourceFile, value: t.Node, scope: CallNode): boolean {
  const isParameter = (mention: t.Identifier | t.JSXIdentifier): boolean =>
    scope.arguments.includes(variableOf(source, mention)?.declaration as t.Expression);
  return PLACEHOLDER.test(titleOf(source, scope)) && mentionsIn(source, value).some(isParameter);
}

/** Whether the test asserts that some double was not called. */
const expectsNoCall = (source: SourceFile, test: CallNode): boolean =>
  source.calls.some(
    (call) =>
      isAssertion(call) &&
      /\.not\.to(HaveBeen|Be)Called$|\.never$/.test(chainNames(call).join('.')) &&
      source.ancestorsOf(call).includes(test),
  );

export function premiseOf(source: SourceFile, finding: Finding, sources: Sources): Premise | undefined {
  const call = source.callAt(finding.line, finding.column, '');
  const scopes = call ? scopesAround(source, call) : [];
  const written = scopes.map((scope) => titleOf(source, scope));
  const title = written.at(-1);
  if (!call || title === undefined) return undefined;
  // An outermost block with a title of one word only names what is tested.
  const titles = written.filter((each, index) => index > 0 || written.length === 1 || /\s/.test(each));
  const [method = '', ...owners] = (finding.double ?? '').split('.').reverse();

  const allTitles = source.calls.filter(isScope).map((scope) => titleOf(source, scope));
  const isNamed = (value: t.Node): boolean =>
    isMentioned(source, value, titles, []) ||
    isValueNamedIn(value, titles) ||
    mentionsIn(source, value).some(({ name }) => sharesRareWord(name, title, allTitles)) ||
    scopes.some((scope) => usesPrintedRow(source, value, scope));
  if (isNamedIn(titles, method) || owners.some((owner) => isNamedIn([title], owner)) || call.arguments.some(isNamed))
    return { kind: 'named', title };

  const test = testAround(source, call);
  const isAboutGuard =
    isNegativeTest(test, titles.join(' ')) ||
    (test !== undefined && expectsNoCall(source, test)) ||
    wordsInGuards(source, method, sources).some((word) => isNamedIn(titles, word));
  return isAboutGuard ? { kind: 'guarded', title } : undefined;
}
