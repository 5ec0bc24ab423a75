import type { Recorder } from './recorder.ts';

/** Enough for any object of doubles, while still bounding the traversal of one that references a whole application. */
const MAX_OBJECTS = 5000;

const isModule = (object: object): boolean =>
  Object.hasOwn(object, '__esModule') ||
  Object.getOwnPropertyDescriptor(object, Symbol.toStringTag)?.value === 'Module';

/** Runs no getters except a module's, since most transforms turn exports into getters. */
function* neighbours(object: object): Generator<unknown> {
  const prototype = Object.getPrototypeOf(object) as object | null;
  // Object.prototype is the only one with no prototype of its own, and Function.prototype has no `prototype`.
  if (prototype && Object.getPrototypeOf(prototype) && (typeof prototype === 'object' || 'prototype' in prototype)) {
    yield prototype;
  }
  for (const key of Reflect.ownKeys(object)) {
    if (typeof object === 'function' && key === 'mock') continue;
    const { value, get, set } = Object.getOwnPropertyDescriptor(object, key) ?? {};
    yield* [get && isModule(object) ? Reflect.get(object, key) : value, get, set];
  }
}

/** Marks `target` as lenient if it is a double, along with every double nested in it. */
export function markLenient(recorder: Recorder, target: object): void {
  const seen = new Set<object>([target]);
  for (const object of seen) {
    const double = recorder.doubleOf(object);
    // A library may wrap a double in a proxy. Its `mockClear`, which the traversal reaches, is registered for that
    // case.
    if (double) double.exemption ??= 'lenient';
    for (const member of recorder.lazyMembers.get(object) ?? []) seen.add(member);
    try {
      for (const value of neighbours(object)) {
        const isBranch = (typeof value === 'object' && value !== null) || typeof value === 'function';
        if (isBranch && (seen.size < MAX_OBJECTS || recorder.doubleOf(value))) seen.add(value);
      }
    } catch {
      // A revoked proxy or an uninitialised export contains no double.
    }
  }
}
