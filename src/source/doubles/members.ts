// The other members of the object that a double belongs to.
import type * as t from '@babel/types';
import { nameAt } from './naming.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, keyName, type CallNode } from '../parsing/syntax.ts';

/** The object literal that `call` is written in, within its statement. */
export function literalAround(source: SourceFile, call: CallNode): t.ObjectExpression | undefined {
  const found = source.ancestorsOf(call).findLast((node) => /^ObjectExpression$|Statement$/.test(node.type));
  return found?.type === 'ObjectExpression' ? found : undefined;
}

/** The members of the object literal around `call`, or else those that the file replaces on the owner in `name`. */
export function membersAround(source: SourceFile, call: CallNode, name: string): string[] {
  const literal = literalAround(source, call);
  if (literal) return literal.properties.map((each) => ('key' in each && keyName(each.key, each.computed)) || '');
  const owner = name.slice(0, name.lastIndexOf('.') + 1);
  const names = source.calls.map(
    (each) => owner && /^(fn|spyOn)$/.test(calleeName(each) ?? '') && nameAt(source, each),
  );
  return [...new Set(names)].flatMap((each) => (each && each.startsWith(owner) ? each.slice(owner.length) : []));
}
