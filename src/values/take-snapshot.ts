// Taking a snapshot needs Node, to detect a proxy without running its traps.
import { types } from 'node:util';
import { appendLayer, HEADER, layerEnd, layersOf, type Kind, type Layer, type Snapshot } from './snapshot-layers.ts';
import { shareSegments, type SegmentPool } from './snapshot-sharing.ts';
import { isObject, SNAPSHOT_BUDGET } from './snapshot.ts';

/** DOM nodes, events, emitters, streams and sockets: they are large, keep changing, and are not compared by content. */
const hasLiveKey = (object: object): boolean =>
  Object.hasOwn(object, '_events') ||
  Object.hasOwn(object, 'addEventListener') ||
  Object.hasOwn(object, 'stopPropagation') ||
  Object.hasOwn(object, 'pendingProps');

function isLiveObject(object: object): boolean {
  for (let link: object | null = object; link; link = Object.getPrototypeOf(link) as object | null)
    if (types.isProxy(link) || hasLiveKey(link)) return true;
  return false;
}

/** The `Object.prototype` of each realm. Most arguments have it, and then need none of the slower checks. */
const plainPrototypes = new WeakSet<object>();

function kindOf(object: object): Kind | undefined {
  if (types.isProxy(object)) return undefined;
  if (Array.isArray(object)) return 'array';
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype && plainPrototypes.has(prototype)) return hasLiveKey(object) ? undefined : 'object';
  if (types.isMap(object)) return 'map';
  if (types.isSet(object)) return 'set';
  if (types.isDate(object)) return 'date';
  if (ArrayBuffer.isView(object)) return types.isTypedArray(object) ? 'bytes' : undefined;
  if (types.isPromise(object) || types.isModuleNamespaceObject(object) || isLiveObject(object)) return undefined;
  if (prototype && !Object.getPrototypeOf(prototype)) plainPrototypes.add(prototype);
  return 'object';
}

/** Up to this length, searching the layers for an object is faster than keeping a set. */
const SEARCHED_LENGTH = 64;

/** Collects layers. They double as the queue of a breadth-first walk. */
class Walk {
  readonly layers: unknown[] = [];
  private seen: Set<object> | undefined;

  constructor(private room: number) {}

  visit(object: object): void {
    if (this.has(object)) return;
    const kind = kindOf(object);
    const size = kind && appendLayer(this.layers, object, kind, this.room);
    if (size === undefined) return;
    this.room -= size;
    this.seen?.add(object);
  }

  private has(object: object): boolean {
    const { layers } = this;
    if (layers.length > SEARCHED_LENGTH) return (this.seen ??= new Set(layersOf([layers]).keys())).has(object);
    for (let start = 0; start < layers.length; start = layerEnd(layers, start))
      if (layers[start] === object) return true;
    return false;
  }
}

/**
 * Records `values` breadth first, without running getters or proxy traps. Returns `undefined` if all are primitive. It
 * shares what has not changed with earlier snapshots of the same `pool`.
 */
export function takeSnapshot(
  values: readonly unknown[],
  budget: number = SNAPSHOT_BUDGET,
  pool?: SegmentPool,
): Snapshot | undefined {
  let walk: Walk | undefined;
  for (let index = 0; index < values.length; index += 1) {
    const value = values[index];
    if (isObject(value)) (walk ??= new Walk(budget)).visit(value);
  }
  if (!walk) return undefined;

  const { layers } = walk;
  for (let start = 0; start < layers.length; start = layerEnd(layers, start)) {
    if (layers[start + 1] === 'bytes') continue;
    for (let index = start + HEADER, end = layerEnd(layers, start); index < end; index += 1) {
      const value = layers[index];
      if (isObject(value)) walk.visit(value);
    }
  }
  return pool ? shareSegments(layers, pool) : [layers];
}

/** An array, or an object that every runner compares key by key. */
export function isPlainData(object: object): boolean {
  const kind = kindOf(object);
  if (kind !== 'object') return kind === 'array';
  const isSpecial = Symbol.iterator in object || Symbol.toStringTag in object || 'asymmetricMatch' in object;
  return !isSpecial && Object.prototype.toString.call(object) === '[object Object]';
}

/** Every object within `values`, with its content. */
export const objectsWithin = (values: readonly unknown[]): Map<object, Layer> =>
  layersOf(takeSnapshot(values, Infinity));
