// Lets large snapshots share the parts that did not change, so that repeating a call takes next to no memory.
import { areSameLayers, layerEnd, type Segment, type Snapshot } from './snapshot-layers.ts';

/** The latest segment that starts with each object. */
export type SegmentPool = WeakMap<object, Segment>;

/** A change costs a segment, and each segment costs a reference in every snapshot that has it. */
const SEGMENT_LENGTH = 256;

function intern(layers: Segment, start: number, end: number, pool: SegmentPool): Segment {
  const first = layers[start] as object;
  const known = pool.get(first);
  if (known?.length === end - start) {
    let at = 0;
    while (at < known.length && areSameLayers(known, at, layers, start + at)) at = layerEnd(known, at);
    if (at === known.length) return known;
  }
  const segment = layers.slice(start, end);
  pool.set(first, segment);
  return segment;
}

/** Splits `layers` into segments. It cuts where earlier snapshots did, so a new object shifts nothing after it. */
export function shareSegments(layers: Segment, pool: SegmentPool): Snapshot {
  // The header of a typed array's layer does not show how large it is.
  if (layers.length <= SEGMENT_LENGTH && !layers.includes('bytes')) return [layers];
  const segments: Segment[] = [];
  let start = 0;
  for (let at = layerEnd(layers, 0); at < layers.length; at = layerEnd(layers, at)) {
    const isFull = layerEnd(layers, at) - start > SEGMENT_LENGTH || layers[at + 1] === 'bytes';
    if (!isFull && layers[start + 1] !== 'bytes' && !pool.has(layers[at] as object)) continue;
    segments.push(intern(layers, start, at, pool));
    start = at;
  }
  segments.push(intern(layers, start, layers.length, pool));
  return segments;
}
