// How a snapshot is stored, and how the content of one object is read.

/** Bytes of a typed array that count as one value. */
const BYTES_PER_VALUE = 16;

export type Kind = 'object' | 'array' | 'map' | 'set' | 'date' | 'bytes';

/** The content of one object, one level deep. For objects and maps, keys and values alternate. */
export interface Layer {
  kind: Kind;
  content: unknown[];
}

/**
 * Layers in one flat array, since most calls take a snapshot and few snapshots are ever read. Each layer is a header
 * (the object, its kind and the length of its content) followed by that content.
 */
export type Segment = readonly unknown[];
export const HEADER = 3;

/** The state of some values at one moment: a layer for each object that was reached within the budget. */
export type Snapshot = readonly Segment[];

/** In a layer, these stand for a property that has a getter, and for one that is missing. */
export const ACCESSOR = Symbol('accessor');
export const HOLE = Symbol('hole');
export const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;

const { __lookupGetter__: getterOf } = Object.prototype as { __lookupGetter__(key: PropertyKey): unknown };

/** A property descriptor would take three times as long for an array's element. */
function ownValue(object: object, key: PropertyKey): unknown {
  return getterOf.call(object, key) ? ACCESSOR : (object as Record<PropertyKey, unknown>)[key];
}

/** Reads through our own realm's intrinsics, so that no override in a subclass runs. */
export function bytesOf(view: object): Uint8Array {
  const read = (key: string): never => Reflect.get(TYPED_ARRAY, key, view) as never;
  return read('byteLength') === 0
    ? new Uint8Array()
    : new Uint8Array(read('buffer'), read('byteOffset'), read('byteLength'));
}

/** Appends the layer of `object`, and returns how many values it has. If they exceed `room`, it appends nothing. */
export function appendLayer(layers: unknown[], object: object, kind: Kind, room: number): number | undefined {
  switch (kind) {
    case 'array': {
      const { length } = object as unknown[];
      if (length > room) return undefined;
      layers.push(object, kind, length);
      for (let index = 0; index < length; index += 1)
        layers.push(Object.hasOwn(object, index) ? ownValue(object, index) : HOLE);
      return length;
    }
    case 'object': {
      const keys = Object.keys(object);
      if (keys.length > room) return undefined;
      layers.push(object, kind, keys.length * 2);
      for (const key of keys) layers.push(key, ownValue(object, key));
      return keys.length;
    }
    case 'map': {
      const size = Reflect.get(Map.prototype, 'size', object) as number;
      if (size > room) return undefined;
      layers.push(object, kind, size * 2);
      for (const [key, value] of Map.prototype.entries.call(object)) layers.push(key, value);
      return size;
    }
    case 'set': {
      const size = Reflect.get(Set.prototype, 'size', object) as number;
      if (size > room) return undefined;
      layers.push(object, kind, size);
      for (const value of Set.prototype.values.call(object)) layers.push(value);
      return size;
    }
    case 'date':
      layers.push(object, kind, 1, Date.prototype.getTime.call(object));
      return 1;
    case 'bytes': {
      const bytes = bytesOf(object);
      if (bytes.length > room * BYTES_PER_VALUE) return undefined;
      layers.push(object, kind, 1, bytes.slice());
      return bytes.length / BYTES_PER_VALUE;
    }
  }
}

/** Where the layer that starts at `start` ends. */
export const layerEnd = (segment: Segment, start: number): number => start + HEADER + (segment[start + 2] as number);

function areSameBytes(one: Uint8Array, other: Uint8Array): boolean {
  let index = 0;
  while (index < one.length && one[index] === other[index]) index += 1;
  return index === one.length && index === other.length;
}

/** Whether two layers have the same object and the same content. */
export function areSameLayers(one: Segment, start: number, other: Segment, otherStart: number): boolean {
  if (one[start + 1] === 'bytes' && one[start] === other[otherStart])
    return areSameBytes(one[start + HEADER] as Uint8Array, other[otherStart + HEADER] as Uint8Array);
  const length = layerEnd(one, start) - start;
  for (let index = 0; index < length; index += 1)
    if (!Object.is(one[start + index], other[otherStart + index])) return false;
  return true;
}

/** The objects whose own content is no longer that of the snapshot. */
export function changedObjects(snapshot: Snapshot): object[] {
  const changed: object[] = [];
  for (const segment of snapshot) {
    for (let start = 0; start < segment.length; start = layerEnd(segment, start)) {
      const [object, kind] = [segment[start] as object, segment[start + 1] as Kind];
      const now: unknown[] = [];
      appendLayer(now, object, kind, kind === 'bytes' ? Infinity : (segment[start + 2] as number));
      if (!areSameLayers(segment, start, now, 0)) changed.push(object);
    }
  }
  return changed;
}

/** The layer of each object in `snapshot`. */
export function layersOf(snapshot: Snapshot = []): Map<object, Layer> {
  const layers = new Map<object, Layer>();
  for (const segment of snapshot) {
    for (let start = 0; start < segment.length; start = layerEnd(segment, start)) {
      const content = segment.slice(start + HEADER, layerEnd(segment, start));
      layers.set(segment[start] as object, { kind: segment[start + 1] as Kind, content });
    }
  }
  return layers;
}
