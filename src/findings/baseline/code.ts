// Hashes a call's code, ignoring its formatting. Stored baselines depend on every detail of this file.
import type * as t from '@babel/types';
import { hash } from '../../config/hash.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, chainNames, childrenOf, isCall, type CallNode } from '../../source/parsing/syntax.ts';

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

/** The operator or other syntax that identifiers and literals alone would miss, such as the minus in `-1`. */
function operatorOf(node: t.Node): string {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'UnaryExpression':
    case 'UpdateExpression':
      return node.operator;
    case 'ConditionalExpression':
      return '?';
    case 'SpreadElement':
      return '...';
    case 'ThrowStatement':
      return 'throw';
    case 'RegExpLiteral':
      // Formatters sort the flags.
      return `/${[...node.flags].sort().join('')}`;
    default:
      return '';
  }
}

// A double nested in the answer has its own findings, and fixing those must not change this hash.
const isNestedDouble = (node: t.Node): boolean => isCall(node) && chainNames(node).includes('fn');

const inSourceOrder = (node: t.Node): t.Node[] =>
  childrenOf(node).sort((one, other) => (one.start ?? 0) - (other.start ?? 0));

const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

function tokensOf(node: t.Node): string[] {
  if (isNestedDouble(node)) return ['fn'];
  // Formatters regroup `a && (b && c)`, so logical operators are hashed infix. All other operators are hashed prefix.
  if (node.type === 'LogicalExpression') return [...tokensOf(node.left), node.operator, ...tokensOf(node.right)];
  // Formatters also add and remove white space in a template, such as one of CSS.
  const word = node.type === 'TemplateElement' ? withoutSpace(wordOf(node)) : wordOf(node);
  return [operatorOf(node), word, ...inSourceOrder(node).flatMap(tokensOf)];
}

const wordsOf = (node: t.Node): string[] =>
  isNestedDouble(node) ? ['fn'] : [wordOf(node), ...inSourceOrder(node).flatMap(wordsOf)];

export interface Codes {
  code: string;
  /** What earlier releases stored. It leaves out operators, so it is the same for `1` and `-1`. */
  formerCode: string;
}

/** The method and its arguments. The receiver is excluded, so that changes elsewhere in the chain do not matter. */
export function codesOf(call: CallNode): Codes {
  const partsBy = (read: (node: t.Node) => string[]): string[] => [
    calleeName(call) ?? '',
    ...call.arguments.flatMap(read),
  ];
  return {
    code: hash(partsBy(tokensOf).join(' ').trim().replace(/\s+/g, ' ')),
    formerCode: hash(withoutSpace(partsBy(wordsOf).join(''))),
  };
}

/** If the file cannot be parsed, hashes the text of the line instead. */
function readCodes(source: SourceFile | undefined, line: number, column: number): Codes {
  const call = source?.callAt(line, column, '');
  if (call) return codesOf(call);
  const text = source?.lines[line - 1] ?? '';
  return {
    code: hash(text.match(/[\w$]+|[-+*/%!<>=&|?]/g)?.join(' ') ?? ''),
    formerCode: hash(text.match(/[\w$]+/g)?.join('') ?? ''),
  };
}

export const codesAt = (source: SourceFile | undefined, line: number, column: number): Codes =>
  source?.remember(`codes ${line}:${column}`, () => readCodes(source, line, column)) ?? readCodes(source, line, column);
