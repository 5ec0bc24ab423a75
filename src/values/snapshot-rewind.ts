// Gives objects their earlier content for the length of one call. No copy can have an object's private fields, so this
// is the only way to run code that needs both those and the earlier state.
import {
  ACCESSOR,
  appendLayer,
  bytesOf,
  changedObjects,
  HOLE,
  layersOf,
  type Kind,
  type Layer,
  type Snapshot,
} from './snapshot-layers.ts';

type Properties = [key: string, descriptor: PropertyDescriptor][];

const hasProperties = (kind: Kind): boolean => kind === 'object' || kind === 'array';

const propertiesOf = (object: object): Properties =>
  Object.keys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor]);

function propertiesIn({ kind, content }: Layer, object: object): Properties {
  const entries = content.flatMap((value, index): [string, unknown][] => {
    if (kind === 'array') return value === HOLE ? [] : [[String(index), value]];
    return index % 2 === 1 ? [[content[index - 1] as string, value]] : [];
  });
  return entries.map(([key, value]) => [
    key,
    value === ACCESSOR
      ? { ...Object.getOwnPropertyDescriptor(object, key), enumerable: true, configurable: true }
      : { value, writable: true, enumerable: true, configurable: true },
  ]);
}

/** All are deleted first, which keeps their order. */
function setProperties(object: object, properties: Properties, length: number): void {
  for (const key of Object.keys(object)) Reflect.deleteProperty(object, key);
  if (Array.isArray(object)) object.length = length;
  for (const [key, descriptor] of properties) Reflect.defineProperty(object, key, descriptor);
}

function setContent(object: object, { kind, content }: Layer): void {
  if (kind === 'date') Date.prototype.setTime.call(object, content[0] as number);
  if (kind === 'bytes') bytesOf(object).set(content[0] as Uint8Array);
  if (kind === 'set') {
    Set.prototype.clear.call(object);
    for (const value of content) Set.prototype.add.call(object, value);
  }
  if (kind === 'map') {
    Map.prototype.clear.call(object);
    for (let at = 0; at < content.length; at += 2) Map.prototype.set.call(object, content[at], content[at + 1]);
  }
}

/** Returns the function that undoes it. */
function rewindObject(object: object, layer: Layer): () => void {
  if (hasProperties(layer.kind)) {
    const [properties, length] = [propertiesOf(object), Array.isArray(object) ? object.length : 0];
    setProperties(object, propertiesIn(layer, object), layer.content.length);
    return () => setProperties(object, properties, length);
  }
  const now: unknown[] = [];
  appendLayer(now, object, layer.kind, Infinity);
  setContent(object, layer);
  return () => setContent(object, layersOf([now]).get(object) as Layer);
}

function canRewind(object: object, layer: Layer): boolean {
  const { kind, content } = layer;
  if (kind === 'bytes') return bytesOf(object).length === (content[0] as Uint8Array).length;
  if (!hasProperties(kind)) return true;
  const isReplaceable = ([key]: Properties[0]): boolean => {
    const { configurable = true, enumerable = true } = Object.getOwnPropertyDescriptor(object, key) ?? {};
    return configurable && enumerable;
  };
  return Object.isExtensible(object) && [...propertiesOf(object), ...propertiesIn(layer, object)].every(isReplaceable);
}

/** Runs `work` while the objects are as in `snapshot`. Runs nothing if one cannot be changed back, as when frozen. */
export function whileRewound<T>(snapshot: Snapshot, work: () => T): { result: T } | undefined {
  const layers = layersOf(snapshot);
  const changed = changedObjects(snapshot).map((object) => [object, layers.get(object) as Layer] as const);
  if (!changed.every((entry) => canRewind(...entry))) return undefined;
  const undos = changed.map((entry) => rewindObject(...entry));
  try {
    return { result: work() };
  } finally {
    for (const undo of undos) undo();
  }
}
