import type { Container } from './shape.ts';
import type { Shapes } from './shapes.ts';
import { clip, isIdentifier, isName, quote } from './words.ts';

const LONGEST_KEY = 200;
export const CIRCULAR = '[Circular]';

/** The text before the value of a record's or a map's entry, or of an array's named key. */
export function labelOf(kind: Container['kind'], key: unknown, shapes: Shapes, room = LONGEST_KEY): string {
  if (kind === 'map') return `${brief(key, shapes, room)} => `;
  if (kind !== 'record' && !(kind === 'list' && isName(key))) return '';
  if (typeof key === 'symbol') return `[${key.toString()}]: `;
  return `${isIdentifier(key) ? clip(key, LONGEST_KEY) : brief(key, shapes, LONGEST_KEY)}: `;
}

/** A value on one line. It stops soon after `room` characters, so a result longer than that is incomplete. */
export function oneLine(value: unknown, shapes: Shapes, room: number, ancestors = new Set<unknown>()): string {
  if (room < 0) return '…';
  if (typeof value === 'string') return quote(value.slice(0, room + 1));
  if (ancestors.has(value)) return CIRCULAR;
  const shape = shapes.of(value);
  if (shape.kind === 'atom') return shape.text;

  const { kind, open, close, items, keys } = shape;
  const padding = items.length > 0 && close.startsWith('}') ? ' ' : '';
  let text = open + padding;
  ancestors.add(value);
  for (let index = 0; index < items.length && text.length <= room; index += 1) {
    if (index > 0 && kind !== 'element') text += ', ';
    text += labelOf(kind, keys?.[index], shapes, room - text.length);
    text += oneLine(items[index], shapes, room - text.length, ancestors);
  }
  ancestors.delete(value);
  return text + padding + close;
}

/** As much of a value as fits in `width`. */
export const brief = (value: unknown, shapes: Shapes, width: number): string =>
  clip(oneLine(value, shapes, width), Math.max(width, 1));
