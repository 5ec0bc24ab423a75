// Names a double after what holds it: a module, an answer or the result of a function.
import type * as t from '@babel/types';
import { formGivenBy } from '../answers/answers.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  isCall,
  isFunction,
  isMember,
  isWrapper,
  keyName,
  type CallNode,
} from '../parsing/syntax.ts';
import { exportsAround, mockedSpecifier, moduleMockAround } from './modules.ts';
import { boundName, nameAt, nameOfExport } from './naming.ts';

/** React wraps a component in an object of its own, which is what gets the name. */
const WRAPS_COMPONENT = /^(memo|forwardRef)$/;

/** A double in a module's factory is named as the file imports it. */
export function nameInFile(source: SourceFile, call: CallNode): string | undefined {
  const name = nameAt(source, call);
  const [mock, exported] = [moduleMockAround(source, call), exportsAround(source, call)];
  const specifier = mock && mockedSpecifier(mock);
  if (specifier === undefined) return name;
  if (!name && source.parentOf(source.outermostCast(call)) === mock?.arguments[1])
    return nameOfExport(source, specifier, '');
  if (!name || !exported || name !== boundName(source, call)) return name;
  const keys = exported.properties.map((each) => 'key' in each && keyName(each.key, each.computed));
  return nameOfExport(source, specifier, name, keys.includes('default'));
}

/** The outermost object literal that `call` makes a member of. */
function literalHolding(source: SourceFile, call: CallNode): t.Node | undefined {
  const path = [...source.ancestorsOf(call), call];
  const isPart = (node: t.Node, index: number): boolean =>
    /^Object(Expression|Property)$/.test(node.type) ||
    isWrapper(node) ||
    isMember(node) ||
    (isCall(node) && node.callee === path[index + 1]);
  const start = path.slice(0, -1).findLastIndex((node, index) => !isPart(node, index)) + 1;
  return path.slice(start).find((node) => node.type === 'ObjectExpression');
}

/** The function whose result `value` is, as a name. */
function producerOf(source: SourceFile, value: t.Node): string | undefined {
  const node = source.outermostCast(value);
  const parent = source.parentOf(node);
  if (isCall(parent) && parent.arguments[0] === node && formGivenBy(parent)) {
    const name = nameInFile(source, parent);
    return withOwner(source, parent, name) ?? name;
  }
  const isResult = parent?.type === 'ReturnStatement' || (isFunction(parent) && parent.body === node);
  const maker = isResult ? source.ancestorsOf(node).findLast(isFunction) : undefined;
  if (!maker) return undefined;
  if (maker.type === 'FunctionDeclaration') return maker.id?.name;
  const holder = source.parentOf(source.outermostCast(maker));
  return isCall(holder) ? formGivenBy(holder) && producerOf(source, maker) : boundName(source, maker);
}

/** A fuller name than `name`: `orders.query().having` for a member of an answer, or `Row` for a memoised component. */
export function withOwner(source: SourceFile, call: CallNode, name: string | undefined): string | undefined {
  if (name === undefined) {
    const around = source.ancestorsOf(call).filter(isCall);
    const outside = around.findLastIndex((each) => !WRAPS_COMPONENT.test(calleeName(each) ?? ''));
    const wrapper = around[outside + 1];
    return wrapper && boundName(source, wrapper);
  }
  const literal = literalHolding(source, call);
  const isNamedByKey = literal && !boundName(source, literal) && chainNames(call).includes('fn');
  const producer = isNamedByKey ? producerOf(source, literal) : undefined;
  return producer && producer !== 'module.exports' ? `${producer}().${name}` : undefined;
}
