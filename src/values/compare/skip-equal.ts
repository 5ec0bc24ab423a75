// Fast paths that skip the equal parts of a large value. They may stop early, but never skip a difference.
import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { isObject } from '../shape.ts';

const CHUNK = 4096;
const MAX_DEPTH = 6;
/** Listing the keys of an array, to find any named ones, costs as much as several items. */
const ARRAY_COST = 10;

export interface WorkCounter {
  /** The remaining work that the comparison may do. */
  budget: number;
  /** The values that were found equal. */
  equal: number;
  /** The runner must be asked about instances, which an equality tester or private state may tell apart. */
  readonly doubtsInstances: boolean;
}

/** How many elements from the two starts are equal, in whole chunks of bytes. */
export function equalElements(a: ArrayLike<unknown>, i: number, b: ArrayLike<unknown>, j: number): number {
  if (!types.isTypedArray(a) || !types.isTypedArray(b) || a[Symbol.toStringTag] !== b[Symbol.toStringTag]) return 0;
  const size = a.BYTES_PER_ELEMENT;
  const bytes = (array: typeof a, at: number): Buffer =>
    Buffer.from(array.buffer, array.byteOffset + at * size, CHUNK * size);
  const most = Math.min(a.length - i, b.length - j);
  let length = 0;
  while (length + CHUNK <= most && bytes(a, i + length).equals(bytes(b, j + length))) length += CHUNK;
  return length;
}

/** How many characters from the two starts are equal. */
export function equalCharacters(a: string, i: number, b: string, j: number): number {
  const most = Math.min(a.length - i, b.length - j);
  let length = 0;
  while (
    length + CHUNK <= most &&
    a.slice(i + length, i + length + CHUNK) === b.slice(j + length, j + length + CHUNK)
  ) {
    length += CHUNK;
  }
  while (length < most && a[i + length] === b[j + length]) length += 1;
  return length;
}

const hasOtherKeys = (array: unknown[]): boolean =>
  Object.keys(array).length !== array.length || Object.getOwnPropertySymbols(array).length > 0;

/** The number of values in two equal pieces of plain data, or 0 if they differ or are not plain. */
function plainSize(a: unknown, b: unknown, work: WorkCounter, depth: number): number {
  if (Object.is(a, b)) return 1;
  if (!isObject(a) || !isObject(b) || depth === MAX_DEPTH || work.budget < 0) return 0;
  const prototype = Object.getPrototypeOf(a) as object | null;
  if (prototype === null || prototype !== Object.getPrototypeOf(b)) return 0;
  let size = 0;
  if (Array.isArray(a)) {
    if (a.length !== (b as unknown[]).length || a.length > CHUNK) return 0;
    if (hasOtherKeys(a) || hasOtherKeys(b as unknown[])) return 0;
    work.budget -= ARRAY_COST + a.length;
    for (let index = 0; index < a.length; index += 1) {
      const inner = plainSize(a[index], (b as unknown[])[index], work, depth + 1);
      // A hole reads as `undefined` too.
      if (inner === 0 || a[index] === undefined) return 0;
      size += inner;
    }
    return size || 1;
  }
  const isInstance = Object.getPrototypeOf(prototype) !== null;
  if (isInstance && (work.doubtsInstances || Object.prototype.toString.call(a) !== '[object Object]')) {
    return Number(types.isDate(a) && types.isDate(b) && a.getTime() === b.getTime());
  }
  const [keys, otherKeys] = [Object.keys(a), Object.keys(b)];
  work.budget -= 1 + keys.length;
  if (keys.length !== otherKeys.length || keys.length > CHUNK) return 0;
  if (Object.getOwnPropertySymbols(a).length + Object.getOwnPropertySymbols(b).length > 0) return 0;
  for (let index = 0; index < keys.length; index += 1) {
    const key = keys[index] as keyof object;
    const inner = key === otherKeys[index] ? plainSize(a[key], b[key], work, depth + 1) : 0;
    if (inner === 0) return 0;
    size += inner;
  }
  return size || 1;
}

/** True if two items are definitely equal. False is inconclusive. */
export function surelyEqual(a: unknown, b: unknown, work: WorkCounter): boolean {
  try {
    const size = plainSize(a, b, work, 0);
    work.equal += size;
    return size > 0;
  } catch {
    return false;
  }
}
