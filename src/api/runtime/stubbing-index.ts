// Narrows a double's stubbings to those that may match a call, so that a table of them is not compared row by row.
import { layersOf, type Layer } from '../../values/snapshot-layers.ts';
import { isObject } from '../../values/snapshot.ts';
import { isPlainData } from '../../values/take-snapshot.ts';
import type { Stubbing } from './stubbing.ts';

/** A primitive within the expected arguments. A call matches only with that value there, or with one of its holders. */
interface Leaf {
  readonly path: readonly string[];
  readonly value: unknown;
  readonly holders: readonly object[];
}

/** For one path, the positions of the stubbings that have each value there, or each holder on the way. */
interface Column {
  readonly path: readonly string[];
  readonly positions: Map<unknown, number[]>;
}

/** The stubbings that have leaves at the same paths. */
interface Table {
  readonly columns: readonly Column[];
  readonly positions: number[];
}

/** Bounds the work for a large argument. Fewer leaves only leave more candidates. */
const MAX_PLACES = 64;

/** A key that is `undefined` equals a missing one, and a boxed primitive may equal a plain one. */
const isLeaf = (value: unknown): boolean => value === null || /^(string|number|boolean|bigint)$/.test(typeof value);

function entriesOf({ kind, content }: Layer): [string, unknown][] {
  const head = content.slice(0, 2 * MAX_PLACES);
  if (kind === 'array') return Object.entries(head);
  return head.flatMap((value, index): [string, unknown][] =>
    index % 2 === 1 ? [[head[index - 1] as string, value]] : [],
  );
}

function leavesOf({ expected, snapshot }: Stubbing): Leaf[] {
  const layers = layersOf(snapshot);
  const places = Array.from(expected, (value, index): Leaf => ({ path: [String(index)], value, holders: [] }));
  for (const { path, value, holders } of places) {
    const layer = isObject(value) && isPlainData(value) ? layers.get(value) : undefined;
    for (const [key, inner] of layer ? entriesOf(layer).slice(0, Math.max(MAX_PLACES - places.length, 0)) : [])
      places.push({ path: [...path, key], value: inner, holders: [...holders, value as object] });
  }
  return places.filter(({ value }) => isLeaf(value));
}

/** Returns `undefined` if only the runner's equality can tell, as for a getter or a matcher among the arguments. */
function lookUp({ path, positions }: Column, args: readonly unknown[]): (readonly number[])[] | undefined {
  const found: (readonly number[])[] = [];
  let value: unknown = args;
  for (const key of path) {
    if (Object(value) !== value) return found;
    if (!isPlainData(value as object)) return undefined;
    const property = Object.getOwnPropertyDescriptor(value, key);
    if (property ? !('value' in property) : key in (value as object)) return undefined;
    value = property?.value;
    found.push(positions.get(value) ?? []);
  }
  return Object(value) === value ? undefined : found;
}

const sizeOf = (lists: readonly (readonly number[])[]): number => lists.reduce((size, list) => size + list.length, 0);

export class StubbingIndex {
  private readonly tables = new Map<string, Table>();
  private indexed = 0;

  /** `stubbings` may grow, but not change otherwise. */
  constructor(private readonly stubbings: readonly Stubbing[]) {}

  /** The stubbings that may match `args` by the runner's own equality, oldest first. */
  candidatesFor(args: readonly unknown[]): Stubbing[] {
    for (; this.indexed < this.stubbings.length; this.indexed += 1) this.add(this.indexed);
    const candidates = new Set<number>();
    for (const { columns, positions } of this.tables.values()) {
      let fewest: (readonly number[])[] = [positions];
      for (const column of columns) {
        const found = lookUp(column, args);
        if (found && sizeOf(found) < sizeOf(fewest)) fewest = found;
      }
      for (const list of fewest) for (const position of list) candidates.add(position);
    }
    return [...candidates].sort((one, other) => one - other).map((position) => this.stubbings[position] as Stubbing);
  }

  private add(position: number): void {
    const leaves = leavesOf(this.stubbings[position] as Stubbing);
    const key = JSON.stringify(leaves.map(({ path }) => path));
    let table = this.tables.get(key);
    if (!table) {
      table = { columns: leaves.map(({ path }) => ({ path, positions: new Map() })), positions: [] };
      this.tables.set(key, table);
    }
    table.positions.push(position);
    table.columns.forEach(({ positions }, index) => {
      const { value, holders } = leaves[index] as Leaf;
      for (const each of [value, ...holders]) if (!positions.get(each)?.push(position)) positions.set(each, [position]);
    });
  }
}
