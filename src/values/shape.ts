/** A value with no parts to show. */
export interface Atom {
  kind: 'atom';
  text: string;
  /** Whether two atoms with the same text are equal. Otherwise they are compared by identity. */
  byContent: boolean;
}

export interface Container {
  kind: 'record' | 'list' | 'map' | 'set' | 'element' | 'arguments' | 'text';
  /** Its class; empty for a plain object or array. */
  type: string;
  /** Whether even loose equality distinguishes it from a container of another type. */
  typeMatters: boolean;
  open: string;
  close: string;
  /** For a record or a map, and from `firstNamed` on for a list. */
  keys?: readonly unknown[];
  /** For an array with named keys: the index at which their values follow its elements. */
  firstNamed?: number;
  items: ArrayLike<unknown>;
}

/** A value, one level deep. Printing and comparing both use it, so they cannot disagree about a value's content. */
export type Shape = Atom | Container;

export const atom = (text: string, byContent = false): Atom => ({ kind: 'atom', text, byContent });

export function container(
  kind: 'record' | 'list' | 'map' | 'set',
  type: string,
  items: ArrayLike<unknown>,
  keys?: readonly unknown[],
): Container {
  const [open, close] = kind === 'list' ? ['[', ']'] : ['{', '}'];
  return { kind, type, typeMatters: kind !== 'record', open: type ? `${type} ${open}` : open, close, keys, items };
}

/** An internal value with a predefined shape, used where there is no user value. */
export class Synthetic {
  readonly #shape: Shape;

  constructor(shape: Shape) {
    this.#shape = shape;
  }

  /** Unlike `instanceof`, this runs no trap of a proxy. */
  static shapeOf(value: object): Shape | undefined {
    return #shape in value ? value.#shape : undefined;
  }
}

/** A key, item or argument that one side lacks. */
export const ABSENT = new Synthetic(atom('[Absent]'));

export const argumentList = (items: readonly unknown[]): Synthetic =>
  new Synthetic({ kind: 'arguments', type: '', typeMatters: false, open: '(', close: ')', items });

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export function className(value: object): string {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return '[null prototype]';
  const { name } = (prototype.constructor ?? {}) as { name?: unknown };
  return typeof name === 'string' && name !== '' ? name : '[anonymous class]';
}
