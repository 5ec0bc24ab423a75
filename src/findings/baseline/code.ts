// Hashes a call's code, ignoring its formatting. Stored baselines depend on every detail of this file.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, chainNames, childrenOf, isCall, type CallNode } from '../../source/parsing/syntax.ts';
import { hash } from '../hash.ts';

function wordOf(node: t.Node): string {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name;
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'JSXText':
      return String(node.value);
    case 'BigIntLiteral':
      return BigInt(node.value).toString();
    case 'TemplateElement':
      return node.value.cooked ?? node.value.raw;
    case 'RegExpLiteral':
      return node.pattern;
    case 'NullLiteral':
      return 'null';
    case 'ArrayExpression':
      return '[]';
    case 'ObjectExpression':
      return '{}';
    default:
      return '';
  }
}

function wordsOf(node: t.Node): string[] {
  // A double nested in the answer has its own findings, and fixing those must not change this hash.
  if (isCall(node) && chainNames(node).includes('fn')) return ['fn'];
  const children = childrenOf(node).sort((one, other) => (one.start ?? 0) - (other.start ?? 0));
  return [wordOf(node), ...children.flatMap(wordsOf)];
}

// Formatters also move white space within JSX text and within templates.
const hashOf = (words: readonly string[]): string => hash(words.join('').replace(/\s+/g, ''));

/** The method and its arguments. The receiver is excluded, so that changes elsewhere in the chain do not matter. */
export const codeOf = (call: CallNode): string => hashOf([calleeName(call) ?? '', ...call.arguments.flatMap(wordsOf)]);

/** If the file cannot be parsed, hashes the words on the line instead. */
export function codeAt(source: SourceFile | undefined, line: number, column: number): string {
  const call = source?.callAt(line, column, '');
  return call ? codeOf(call) : hashOf(source?.text.split(/\r\n?|\n/)[line - 1]?.match(/[\w$]+/g) ?? []);
}
