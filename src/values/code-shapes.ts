// Values as the expressions that a test would write for them, for assertions that we suggest.
import { types } from 'node:util';
import { atom, isObject, type Container, type Shape } from './shape.ts';
import { Shapes } from './shapes.ts';

const ANYTHING = atom('expect.anything()');
const anyOf = (type: string): Shape => (/^[\w$]+$/.test(type) ? atom(`expect.any(${type})`) : ANYTHING);

function containerAsCode(value: object, shape: Container): Shape {
  const { kind, type, keys } = shape;
  if (shape.firstNamed !== undefined) return { ...shape, open: '[', items: value as unknown[] };
  if (type === '') return shape;
  if (kind === 'list' && !ArrayBuffer.isView(value) && !Array.isArray(value)) return anyOf(type);
  if (kind === 'list' || kind === 'set') {
    const maker = type === 'Buffer' ? 'Buffer.from' : `new ${type}`;
    return Array.isArray(value) ? { ...shape, open: '[' } : { ...shape, open: `${maker}([`, close: '])' };
  }
  if (types.isNativeError(value)) return { ...shape, open: 'expect.objectContaining({', close: '})' };
  // Call matchers do not compare classes, so an instance can be written as its fields.
  return kind === 'record' && !shape.typeMatters && keys?.length ? { ...shape, open: '{' } : anyOf(type);
}

/** A value that cannot be written as a literal becomes a matcher. */
export class CodeShapes extends Shapes {
  override of(value: unknown): Shape {
    if (typeof value === 'function') return anyOf('Function');
    if (typeof value === 'symbol') return anyOf('Symbol');
    const shape = super.of(value);
    if (!isObject(value) || types.isRegExp(value)) return shape;
    if (shape.kind !== 'atom') return containerAsCode(value, shape);
    if (shape.byContent) return /^\w+\(/.test(shape.text) ? atom(`new ${shape.text}`) : ANYTHING;
    // A stream or a promise prints as the name of its class.
    return anyOf(/^\[(?!Getter|Unreadable)(\w+)\]$/.exec(shape.text)?.[1] ?? '');
  }
}
