// Whether an expression has no side effects. Anything not known to be pure counts as impure.
import type * as t from '@babel/types';
import {
  calleeName,
  chainNames,
  childrenOf,
  isCall,
  isFunction,
  isMember,
  receiverOf,
  unwrap,
  type CallNode,
} from '../../source/parsing/syntax.ts';

const ATOM = /Literal$|^(Identifier|ThisExpression|TemplateElement|PrivateName|JSX(Text|Identifier|EmptyExpression))$/;
const COMPOUND =
  /^(Array|Binary|Logical|Conditional)Expression$|^(ObjectProperty|TemplateLiteral|JSX(?!SpreadChild)\w+)$/;
const CONSTRUCTOR = /^((Type|Range|Syntax|Reference|URI|Eval|Aggregate)?Error|Date|Map|Set|URL|RegExp|Uint8Array)$/;
const FUNCTION =
  /^(Error|Symbol|BigInt|String|Number|Promise\.(resolve|reject)|Buffer\.(from|alloc)|JSON\.stringify|expect\.(any|anything|\w+Containing|\w+Matching)|((vi|jest)\.)?(fn|mocked))$/;

/** Stubbing a double that the same expression creates affects nothing else. */
function answersNewDouble(call: CallNode): boolean {
  const receiver = receiverOf(call);
  if (!isCall(receiver) || !/^mock[A-Z]/.test(calleeName(call) ?? '') || !call.arguments.every(isPure)) return false;
  return calleeName(receiver) === 'fn' ? isPure(receiver) : answersNewDouble(receiver);
}

function isPureCall(call: CallNode): boolean {
  const known = (call.type === 'NewExpression' ? CONSTRUCTOR : FUNCTION).test(chainNames(call).join('.'));
  return known ? isPure(call.callee) && call.arguments.every(isPure) : answersNewDouble(call);
}

export function isPure(start: t.Node): boolean {
  const node = unwrap(start);
  if (isCall(node)) return isPureCall(node);
  if (isMember(node) || COMPOUND.test(node.type)) return childrenOf(node).every(isPure);
  if (node.type === 'UnaryExpression') return node.operator !== 'delete' && isPure(node.argument);
  // Spreading into an array may consume an iterator. Spreading into an object only copies.
  if (node.type === 'ObjectExpression')
    return node.properties.every((each) => isPure(each.type === 'SpreadElement' ? each.argument : each));
  if (node.type === 'ObjectMethod') return isPure(node.key);
  return ATOM.test(node.type) || isFunction(node);
}
