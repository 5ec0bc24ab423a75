// pretty-format and util.inspect recurse, and bound a value's depth and width but not its size. This bounds its size.
import { CIRCULAR, labelOf, oneLine } from './one-line.ts';
import { isObject, type Container } from './shape.ts';
import type { Shapes } from './shapes.ts';
import { run, type Recursion } from './trampoline.ts';
import { counted, quote } from './words.ts';

/** A container that fits in this many columns stays on one line. */
const WIDTH = 80;
/** A long line counts as several of this length. */
const CHARACTERS_PER_LINE = 100;
const DEEPEST_INDENT = 40;

/** The position of a value, and the text around it. */
export interface LineFrame {
  /** The start of each line: a diff's mark. */
  mark: string;
  depth: number;
  label: string;
  suffix: string;
}

export const separatorOf = ({ kind }: Container): string => (kind === 'element' || kind === 'text' ? '' : ',');

/** Collects the lines of values, until `limit` lines are used up. After that it only says what it left out. */
export class Printer {
  readonly lines: string[] = [];
  /** The open containers, for detecting cycles. */
  ancestors = new Set<unknown>();
  /** Something was left out. */
  cut = false;
  readonly #shapes: Shapes;
  #room: number;

  constructor(shapes: Shapes, limit: number) {
    this.#shapes = shapes;
    this.#room = limit;
  }

  get room(): number {
    return this.#room;
  }

  line(mark: string, depth: number, text: string): void {
    const line = mark + '  '.repeat(Math.min(depth, DEEPEST_INDENT)) + text;
    this.lines.push(line);
    this.#room -= Math.ceil(line.length / CHARACTERS_PER_LINE);
  }

  print(value: unknown, frame: LineFrame): void {
    run(this.value(value, frame));
  }

  *value(value: unknown, { mark, depth, label, suffix }: LineFrame): Recursion<void> {
    const put = (text: string): void => this.line(mark, depth, label + text + suffix);
    if (typeof value === 'string') return put(this.#fitted(value, quote));
    if (this.ancestors.has(value)) return put(CIRCULAR);
    const shape = this.#shapes.of(value);
    if (shape.kind === 'atom') return put(this.#fitted(shape.text, String));
    const room = Math.max(WIDTH - depth * 2 - label.length, WIDTH / 2);
    const short = oneLine(value, this.#shapes, room, this.ancestors);
    if (short.length <= room) return put(short);

    this.line(mark, depth, label + shape.open);
    this.ancestors.add(value);
    yield this.items(shape, 0, shape.items.length, mark, depth + 1);
    this.ancestors.delete(value);
    this.line(mark, depth, shape.close + suffix);
  }

  /** The items of a container from `start` up to `end`. */
  *items(shape: Container, start: number, end: number, mark: string, depth: number): Recursion<void> {
    const suffix = separatorOf(shape);
    for (let index = start; index < end;) {
      // Each open container still needs a line for what it leaves out, and one to close it.
      if (this.#room <= this.ancestors.size * 2) {
        this.cut = true;
        return this.line(mark, depth, `… ${counted(end - index, 'more item')}`);
      }
      const row = shape.kind === 'list' ? this.#row(shape, index, Math.min(end, shape.firstNamed ?? end)) : [];
      if (row.length > 1) this.line(mark, depth, `${row.join(', ')},`);
      else {
        const label = labelOf(shape.kind, shape.keys?.[index], this.#shapes);
        yield this.value(shape.items[index], { mark, depth, label, suffix });
      }
      index += Math.max(row.length, 1);
    }
  }

  /** The primitives from `start` on that fit on one line together. */
  #row({ items }: Container, start: number, end: number): string[] {
    const row: string[] = [];
    for (let index = start, length = 0; index < end && !isObject(items[index]); index += 1) {
      const text = oneLine(items[index], this.#shapes, WIDTH);
      length += text.length + 2;
      if (length > WIDTH) break;
      row.push(text);
    }
    return row;
  }

  #fitted(text: string, show: (text: string) => string): string {
    const room = Math.max(this.#room, 1) * CHARACTERS_PER_LINE;
    if (text.length <= room) return show(text);
    this.cut = true;
    return `${show(text.slice(0, room))}… ${counted(text.length - room, 'more character')}`;
  }
}
