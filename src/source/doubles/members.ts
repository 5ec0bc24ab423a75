// What the source shows of the object that a double belongs to.
import type * as t from '@babel/types';
import type { Name } from '../names.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { calleeName, isCall, isFunction, isWrapper, keyName, type CallNode } from '../parsing/syntax.ts';
import { namesIn } from '../parsing/variables.ts';
import { mockedSpecifier, moduleMockAround } from './modules.ts';
import { nameAt } from './naming.ts';

/** The object literal that `call` is written in, within its statement. */
function literalAround(source: SourceFile, call: CallNode): t.ObjectExpression | undefined {
  const found = source.ancestorsOf(call).findLast((node) => /^ObjectExpression$|Statement$/.test(node.type));
  return found?.type === 'ObjectExpression' ? found : undefined;
}

/** The type that `literal` is cast to or made into. */
function typeOf(source: SourceFile, literal: t.ObjectExpression): string {
  const cast = source.outermostCast(literal);
  const parent = source.parentOf(cast);
  const type = isWrapper(cast) ? cast.typeAnnotation : isCall(parent) ? (parent.typeParameters as t.Node) : undefined;
  return type ? source.textOf(type) : '';
}

/** The members that the file replaces one by one on the owner in `path`. */
function replacedMembers(source: SourceFile, path: string): string[] {
  const owner = path.slice(0, path.lastIndexOf('.') + 1);
  const names = source.remember('names of doubles', () => {
    const makers = source.calls.filter((call) => /^(fn|spyOn)$/.test(calleeName(call) ?? ''));
    return [...new Set(makers.flatMap((call) => nameAt(source, call) ?? []))];
  });
  return names.filter((name) => name.startsWith(owner)).map((name) => name.slice(owner.length));
}

/** All that the file exports, if `call` makes one of its exports. Such a file stands in for a module. */
function fellowExports(source: SourceFile, call: CallNode): string[] {
  const [, statement, ...within] = source.ancestorsOf(call);
  if (statement?.type !== 'ExportNamedDeclaration' || within.some(isFunction)) return [];
  return (source.program?.body ?? [])
    .flatMap((each) =>
      each.type === 'ExportNamedDeclaration' && each.declaration?.type === 'VariableDeclaration'
        ? each.declaration.declarations
        : [],
    )
    .flatMap(({ id }) => namesIn(id).map(({ name }) => name));
}

/** The double's name, `path`, with its module, its type and the other members of its object. */
export function nameInContext(source: SourceFile, call: CallNode, path: string): Name {
  const literal = literalAround(source, call);
  const mock = moduleMockAround(source, call);
  const moduleName = (mock && mockedSpecifier(mock))?.replace(/^.*\/|\.[cm]?[jt]sx?$/g, '') ?? '';
  const keys = literal?.properties.map((each) => ('key' in each && keyName(each.key, each.computed)) || '');
  return {
    path,
    aliases: [moduleName, literal ? typeOf(source, literal) : ''],
    members: keys ?? (path.includes('.') ? replacedMembers(source, path) : fellowExports(source, call)),
  };
}
