// Taking a snapshot needs Node, to detect a proxy without running its traps.
import { types } from 'node:util';
import {
  BYTES_PER_VALUE,
  contentOf,
  isObject,
  SNAPSHOT_BUDGET,
  type Kind,
  type Layer,
  type Snapshot,
} from './snapshot.ts';

/** DOM nodes, events, emitters, streams and sockets: they are large, keep changing, and are not compared by content. */
function isLiveObject(object: object): boolean {
  for (let link: object | null = object; link; link = Object.getPrototypeOf(link) as object | null) {
    if (types.isProxy(link)) return true;
    if (Object.hasOwn(link, '_events') || Object.hasOwn(link, 'addEventListener')) return true;
    if (Object.hasOwn(link, 'stopPropagation') || Object.hasOwn(link, 'pendingProps')) return true;
  }
  return false;
}

function kindOf(object: object): Kind | undefined {
  if (types.isProxy(object)) return undefined;
  if (Array.isArray(object)) return 'array';
  if (types.isMap(object)) return 'map';
  if (types.isSet(object)) return 'set';
  if (types.isDate(object)) return 'date';
  if (ArrayBuffer.isView(object)) return types.isTypedArray(object) ? 'bytes' : undefined;
  if (types.isPromise(object) || types.isModuleNamespaceObject(object) || isLiveObject(object)) return undefined;
  return 'object';
}

function costOf({ kind, content }: Layer): number {
  if (kind === 'bytes') return (content[0] as Uint8Array).length / BYTES_PER_VALUE;
  return kind === 'object' || kind === 'map' ? content.length / 2 : content.length;
}

/** Records `values` breadth first, without running getters or proxy traps. Returns `undefined` if all are primitive. */
export function takeSnapshot(values: readonly unknown[], budget: number = SNAPSHOT_BUDGET): Snapshot | undefined {
  let waiting: object[] | undefined;
  for (let index = 0; index < values.length; index += 1) {
    const value = values[index];
    if (isObject(value)) (waiting ??= []).push(value);
  }
  if (!waiting) return undefined;

  const snapshot: Snapshot = new Map();
  let room = budget;
  for (const object of waiting) {
    const kind = snapshot.has(object) ? undefined : kindOf(object);
    const content = kind && contentOf(object, kind, room);
    if (!content) continue;
    const layer = { kind, content };
    snapshot.set(object, layer);
    room -= costOf(layer);
    if (kind !== 'bytes') for (const value of content) if (isObject(value)) waiting.push(value);
  }
  return snapshot;
}
