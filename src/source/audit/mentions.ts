// Whether a test speaks of a field, in which case leaving it unread may be the point.
import type * as t from '@babel/types';
import { endOf, startOf } from '../edits/splice.ts';
import { wordsOf } from '../name-words.ts';
import type { SourceFile } from '../source-file.ts';
import { calleeName, childrenOf, descendantsOf, isCall, keyName, unwrap } from '../syntax.ts';
import { isMention, valueOf } from '../variables.ts';
import { isAssertion } from './assertions.ts';
import type { Field, Fixture } from './fixtures.ts';

/** Their argument counts things, and is no value of the data. */
const COUNTING = /Times$|^toHaveLength$|^assertions$/;

function textOf(node: t.Node): string | undefined {
  if (node.type === 'TemplateElement') return node.value.cooked;
  if (node.type === 'RegExpLiteral') return node.pattern;
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' || node.type === 'NumericLiteral' ? String(node.value) : undefined;
}

/** A variable stands for its own name and for a constant's value. */
function textsOf(source: SourceFile, node: t.Node): string[] {
  const nodes = node.type === 'Identifier' && isMention(source, node) ? [node, valueOf(source, node)] : [node];
  return nodes.flatMap((each) => textOf(each) || []);
}

const stemOf = (word: string): string => word.replace(/(?<=.{3})(ing|ed|es|e|s)$/, '');

const containsWhole = (text: string, part: string): boolean =>
  new RegExp(`(?<![a-z\\d])${part.replace(/[^\w ]/g, '\\$&')}(?![a-z\\d])`, 'i').test(text);

/** What the assertions within `scope` say. The data that they hand to the code is not part of that. */
export function assertedIn(source: SourceFile, scope: t.Node, fixtures: readonly Fixture[]): string[] {
  const data = new Set<t.Node>(fixtures.map(({ root }) => root));
  const said = (node: t.Node): string[] => {
    if (data.has(node)) return [];
    if (isCall(node) && COUNTING.test(calleeName(node) ?? '')) return said(node.callee);
    return [...textsOf(source, node), ...childrenOf(node).flatMap(said)];
  };
  const isInScope = (node: t.Node): boolean => startOf(scope) <= startOf(node) && endOf(node) <= endOf(scope);
  return [...new Set(source.calls.filter((call) => isInScope(call) && isAssertion(call)).flatMap(said))];
}

/** Whether the name or the value of `field`, or of a field within it, is in one of the titles or assertions. */
export function isMentioned(
  source: SourceFile,
  field: Field,
  titles: readonly string[],
  asserted: readonly string[],
): boolean {
  const properties = descendantsOf(field.node).filter((node) => node.type === 'ObjectProperty');
  const keys = properties.flatMap(({ key, computed }) => keyName(key, computed) ?? []);
  const values = descendantsOf(unwrap(field.node.value))
    .filter((node) => node.type !== 'Identifier' || isMention(source, node))
    .flatMap((node) => textsOf(source, node))
    .filter((text) => text !== 'undefined');
  const titleWords = new Set(titles.flatMap(wordsOf).map(stemOf));
  const isInTitle = (key: string): boolean =>
    wordsOf(key).length > 0 && wordsOf(key).every((word) => titleWords.has(stemOf(word)));
  return (
    keys.some(isInTitle) ||
    // One letter is more likely to be a word of the title than a value.
    values.some((value) => value.length > 1 && titles.some((title) => containsWhole(title, value))) ||
    [...keys, ...values].some((part) => asserted.some((text) => containsWhole(text, part)))
  );
}
