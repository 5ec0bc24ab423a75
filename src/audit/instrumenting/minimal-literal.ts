// Prints a fixture without some of its fields.
import type * as t from '@babel/types';
import { startOf } from '../../source/parsing/splice.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { unwrap } from '../../source/parsing/syntax.ts';
import { isLiteral } from './fixtures.ts';

const WIDTH = 80;

/** `node` as code, without the properties in `omitted` and without casts. */
export function literalWithout(source: SourceFile, node: t.Node, omitted: ReadonlySet<t.Node>, indent = ''): string {
  const literal = unwrap(node);
  if (literal.type === 'ObjectProperty' && isLiteral(unwrap(literal.value))) {
    const key = source.textOf(literal.key);
    return `${literal.computed ? `[${key}]` : key}: ${literalWithout(source, literal.value, omitted, indent)}`;
  }
  if (!isLiteral(literal)) {
    const line = source.text.slice(source.text.lastIndexOf('\n', startOf(node)) + 1, startOf(node));
    return source
      .textOf(node)
      .replaceAll('\r', '')
      .replaceAll(`\n${/^\s*/.exec(line)?.[0]}`, `\n${indent}`);
  }
  const isList = literal.type === 'ArrayExpression';
  const items: (t.Node | null)[] = isList ? literal.elements : literal.properties.filter((each) => !omitted.has(each));
  const parts = items.map((item) => (item ? literalWithout(source, item, omitted, `${indent}  `) : ''));
  const oneLine = isList ? `[${parts.join(', ')}]` : parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}';
  if (oneLine.length <= WIDTH && !oneLine.includes('\n')) return oneLine;
  return [oneLine.at(0), ...parts.map((part) => `${indent}  ${part},`), indent + oneLine.at(-1)].join('\n');
}
