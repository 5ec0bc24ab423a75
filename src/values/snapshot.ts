// The state of values at one moment, and the values rebuilt from it.

/** The most property values and elements that one snapshot stores. The rest is not copied, and so never judged. */
export const SNAPSHOT_BUDGET = 1000;
/** Bytes of a typed array that count as one value. */
export const BYTES_PER_VALUE = 16;

export type Kind = 'object' | 'array' | 'map' | 'set' | 'date' | 'bytes';

/** The content of one object, one level deep. For objects and maps, keys and values alternate. */
export interface Layer {
  kind: Kind;
  content: unknown[];
}

/** The state of some values at one moment: a shallow layer for each object that was reached within the budget. */
export type Snapshot = Map<object, Layer>;

const ACCESSOR = Symbol('accessor');
const HOLE = Symbol('hole');
const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function ownValue(object: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  if (!descriptor) return HOLE;
  return 'value' in descriptor ? descriptor.value : ACCESSOR;
}

/** Reads through our own realm's intrinsics, so that no override in a subclass runs. */
function bytesOf(view: object): Uint8Array {
  const read = (key: string): never => Reflect.get(TYPED_ARRAY, key, view) as never;
  return read('byteLength') === 0
    ? new Uint8Array()
    : new Uint8Array(read('buffer'), read('byteOffset'), read('byteLength'));
}

/** Returns `undefined` when the content is larger than `room`. */
export function contentOf(object: object, kind: Kind, room: number): unknown[] | undefined {
  const content: unknown[] = [];
  switch (kind) {
    case 'array': {
      const { length } = object as unknown[];
      if (length > room) return undefined;
      for (let index = 0; index < length; index += 1) content.push(ownValue(object, index));
      return content;
    }
    case 'object': {
      const keys = Object.keys(object);
      if (keys.length > room) return undefined;
      for (const key of keys) content.push(key, ownValue(object, key));
      return content;
    }
    case 'map':
      if ((Reflect.get(Map.prototype, 'size', object) as number) > room) return undefined;
      Map.prototype.forEach.call(object, (value, key) => content.push(key, value));
      return content;
    case 'set':
      if ((Reflect.get(Set.prototype, 'size', object) as number) > room) return undefined;
      Set.prototype.forEach.call(object, (value) => content.push(value));
      return content;
    case 'date':
      return [Date.prototype.getTime.call(object)];
    case 'bytes': {
      const bytes = bytesOf(object);
      return bytes.length > room * BYTES_PER_VALUE ? undefined : [bytes.slice()];
    }
  }
}

function differs(object: object, { kind, content }: Layer): boolean {
  const now = contentOf(object, kind, kind === 'bytes' ? Infinity : content.length);
  if (now?.length !== content.length) return true;
  if (kind !== 'bytes') return content.some((value, index) => !Object.is(value, now[index]));
  const [before, after] = [content[0], now[0]] as [Uint8Array, Uint8Array];
  return before.length !== after.length || before.some((byte, index) => byte !== after[index]);
}

/** The objects that changed since the snapshot, and those that reference one. */
function changedObjects(snapshot: Snapshot, keep: (object: object) => boolean): Set<object> {
  const changed = new Set<object>();
  for (const [object, layer] of snapshot) if (!keep(object) && differs(object, layer)) changed.add(object);
  if (changed.size === 0) return changed;
  const holders = new Map<unknown, object[]>();
  for (const [holder, { content }] of snapshot) {
    if (keep(holder)) continue;
    for (const value of content.filter(isObject)) holders.set(value, [...(holders.get(value) ?? []), holder]);
  }
  for (const object of changed) for (const holder of holders.get(object) ?? []) changed.add(holder);
  return changed;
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

/**
 * `values` as they were when `snapshot` was taken, or `undefined` if they have not changed. Only changed objects are
 * rebuilt. All others, and those that `keep` accepts, are the originals.
 */
export function restoreSnapshot(
  values: readonly unknown[],
  snapshot: Snapshot | undefined,
  keep: (object: object) => boolean = () => false,
): unknown[] | undefined {
  if (!snapshot) return undefined;
  const changed = changedObjects(snapshot, keep);
  if (changed.size === 0) return undefined;
  const copies = new Map<unknown, object>();
  const layerOf = (object: object): Layer => snapshot.get(object) as Layer;
  for (const object of changed) copies.set(object, emptyLike(object, layerOf(object)));
  const restore = (value: unknown): unknown => copies.get(value) ?? value;
  for (const [object, copy] of copies) fill(copy, object as object, layerOf(object as object), restore);
  const restored = Array.from({ length: values.length }, (_, index) => restore(values[index]));
  return restored.some((value, index) => !Object.is(value, values[index])) ? restored : undefined;
}
