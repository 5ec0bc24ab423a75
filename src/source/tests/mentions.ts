// Whether a test's title or assertions mention a field or a value, which is then likely to be what the test is about.
import type * as t from '@babel/types';
import { wordsOf } from '../names.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { endOf, startOf } from '../parsing/splice.ts';
import { calleeName, childrenOf, descendantsOf, isCall, keyName } from '../parsing/syntax.ts';
import { isMention, valueOf } from '../parsing/variables.ts';
import { isAssertion } from './assertions.ts';

/** Matchers whose argument is a count, which must not be mistaken for a value in the test's data. */
const COUNTING = /Times$|^toHaveLength$|^assertions$/;

const ACCESSOR_WORD = /^(get|is|has|sync|async)$/;

function textOf(node: t.Node): string | undefined {
  if (node.type === 'TemplateElement') return node.value.cooked;
  if (node.type === 'RegExpLiteral') return node.pattern;
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' || node.type === 'NumericLiteral' ? String(node.value) : undefined;
}

/** The texts that `node` mentions. For a variable, those are its name and, if it is a constant, its value. */
function textsOf(source: SourceFile, node: t.Node): string[] {
  const nodes = node.type === 'Identifier' && isMention(source, node) ? [node, valueOf(source, node)] : [node];
  return nodes.flatMap((each) => textOf(each) || []);
}

const stemOf = (word: string): string => word.replace(/(?<=.{3})(ing|ed|es|e|s)$/, '');

const containsWhole = (text: string, part: string): boolean =>
  new RegExp(`(?<![a-z\\d])${part.replace(/[^\w ]/g, '\\$&')}(?![a-z\\d])`, 'i').test(text);

/**
 * The names and values in the assertions within `scope`, except for `inputs`, the literals passed to the code under
 * test.
 */
export function assertedIn(source: SourceFile, scope: t.Node, inputs: readonly t.Node[]): string[] {
  const data = new Set(inputs);
  const said = (node: t.Node): string[] => {
    if (data.has(node)) return [];
    if (isCall(node) && COUNTING.test(calleeName(node) ?? '')) return said(node.callee);
    return [...textsOf(source, node), ...childrenOf(node).flatMap(said)];
  };
  const isInScope = (node: t.Node): boolean => startOf(scope) <= startOf(node) && endOf(node) <= endOf(scope);
  return [...new Set(source.calls.filter((call) => isInScope(call) && isAssertion(call)).flatMap(said))];
}

/** Whether the titles contain every word of `name`, ignoring accessor words such as `get`. */
export function isNamedIn(titles: readonly string[], name: string): boolean {
  const inTitles = new Set(titles.flatMap(wordsOf).map(stemOf));
  const words = wordsOf(name).filter((word) => !ACCESSOR_WORD.test(word));
  return words.length > 0 && words.every((word) => inTitles.has(stemOf(word)));
}

/** Whether a field's name or a value within `data` is in one of the titles or assertions. */
export function isMentioned(
  source: SourceFile,
  data: t.Node,
  titles: readonly string[],
  asserted: readonly string[],
): boolean {
  const nodes = descendantsOf(data);
  const properties = nodes.filter((node) => node.type === 'ObjectProperty');
  const keys = properties.flatMap(({ key, computed }) => keyName(key, computed) ?? []);
  const values = nodes
    .filter((node) => node.type !== 'Identifier' || isMention(source, node))
    .flatMap((node) => textsOf(source, node))
    .filter((text) => text !== 'undefined');
  return (
    keys.some((key) => isNamedIn(titles, key)) ||
    // One letter is more likely to be a word of the title than a value.
    values.some((value) => value.length > 1 && titles.some((title) => containsWhole(title, value))) ||
    [...keys, ...values].some((part) => asserted.some((text) => containsWhole(text, part)))
  );
}

/**
 * Whether a title contains a digit from `data`, or the words of a name in it, such as `expiredToken` or
 * `Language.French`.
 */
export const isValueNamedIn = (data: t.Node, titles: readonly string[]): boolean =>
  descendantsOf(data).some((node) =>
    node.type === 'Identifier'
      ? isNamedIn(titles, node.name)
      : node.type === 'NumericLiteral' && titles.some((title) => containsWhole(title, String(node.value))),
  );

/** Whether `name` has a word that sets `title` apart, since at most half of `allTitles` have it. */
export const sharesRareWord = (name: string, title: string, allTitles: readonly string[]): boolean =>
  wordsOf(name).some(
    (word) =>
      word.length > 3 &&
      isNamedIn([title], word) &&
      allTitles.filter((each) => isNamedIn([each], word)).length * 2 <= allTitles.length,
  );
