// Values rebuilt from a snapshot.
import { ACCESSOR, changedObjects, HOLE, layersOf, TYPED_ARRAY, type Layer, type Snapshot } from './snapshot-layers.ts';

export type { Snapshot };

/** The most property values and elements that one snapshot stores. The rest is not copied, and so never judged. */
export const SNAPSHOT_BUDGET = 1000;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** `changed`, and the objects that lead to one of them. */
function withHolders(changed: object[], layers: Map<object, Layer>, keep: (object: object) => boolean): Set<object> {
  const holders = new Map<unknown, object[]>();
  for (const [holder, { content }] of layers) {
    if (keep(holder)) continue;
    for (const value of content) if (isObject(value) && !holders.get(value)?.push(holder)) holders.set(value, [holder]);
  }
  const all = new Set(changed);
  for (const object of all) for (const holder of holders.get(object) ?? []) all.add(holder);
  return all;
}

function emptyLike(object: object, { kind, content }: Layer): object {
  const make = {
    object: (): object => ({}),
    array: (): object => new Array<unknown>(content.length),
    map: (): object => new Map(),
    set: (): object => new Set(),
    date: (): object => new Date(content[0] as number),
    bytes: (): object => {
      const type = Reflect.get(TYPED_ARRAY, Symbol.toStringTag, object) as 'Uint8Array';
      return new globalThis[type]((content[0] as Uint8Array).slice().buffer);
    },
  };
  return Object.setPrototypeOf(make[kind](), Object.getPrototypeOf(object) as object | null) as object;
}

function fill(copy: object, object: object, { kind, content }: Layer, restore: (value: unknown) => unknown): void {
  const put = (key: PropertyKey, value: unknown): void => {
    if (value === HOLE) return;
    const accessor = value === ACCESSOR ? Object.getOwnPropertyDescriptor(object, key) : undefined;
    const data = { value: value === ACCESSOR ? undefined : restore(value), writable: true, configurable: true };
    Object.defineProperty(copy, key, accessor ?? { ...data, enumerable: true });
  };
  if (kind === 'array') content.forEach((value, index) => put(index, value));
  if (kind === 'set') for (const value of content) Set.prototype.add.call(copy, restore(value));
  if (kind !== 'object' && kind !== 'map') return;
  for (let index = 0; index < content.length; index += 2) {
    if (kind === 'map') Map.prototype.set.call(copy, restore(content[index]), restore(content[index + 1]));
    else put(content[index] as string, content[index + 1]);
  }
  // Symbol keys and non-enumerable properties were not recorded, so they keep their current values.
  for (const key of kind === 'object' ? Reflect.ownKeys(object) : []) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    if (typeof key === 'symbol' || !descriptor.enumerable) Reflect.defineProperty(copy, key, descriptor);
  }
}

/** For each object that has changed, or leads to one that has, a copy of it as it was. */
export type Copies = ReadonlyMap<unknown, object>;

/** Returns `undefined` if nothing has changed. Objects that `keep` accepts count as unchanged. */
export function copyChanged(snapshot: Snapshot, keep: (object: object) => boolean = () => false): Copies | undefined {
  const changed = changedObjects(snapshot).filter((object) => !keep(object));
  if (changed.length === 0) return undefined;
  const layers = layersOf(snapshot);
  const layerOf = (object: object): Layer => layers.get(object) as Layer;
  const copies = new Map<unknown, object>();
  for (const object of withHolders(changed, layers, keep)) copies.set(object, emptyLike(object, layerOf(object)));
  const restore = (value: unknown): unknown => copies.get(value) ?? value;
  for (const [object, copy] of copies) fill(copy, object as object, layerOf(object as object), restore);
  return copies;
}

/** `values` with each copy in its original's place, or `undefined` if none of them has a copy. */
export function substitute(values: readonly unknown[], copies: Copies | undefined): unknown[] | undefined {
  if (!copies) return undefined;
  const restored = Array.from({ length: values.length }, (_, index) => copies.get(values[index]) ?? values[index]);
  return restored.some((value, index) => !Object.is(value, values[index])) ? restored : undefined;
}

/**
 * `values` as they were when `snapshot` was taken, or `undefined` if they have not changed. Only changed objects are
 * rebuilt. All others, and those that `keep` accepts, are the originals.
 */
export function restoreSnapshot(
  values: readonly unknown[],
  snapshot: Snapshot | undefined,
  keep?: (object: object) => boolean,
): unknown[] | undefined {
  return snapshot && substitute(values, copyChanged(snapshot, keep));
}
