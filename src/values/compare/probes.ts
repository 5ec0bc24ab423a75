// Pairs of values that differ in one respect only, for asking the runner whether that respect matters.
import { types } from 'node:util';
import type { Container } from '../shape.ts';

export type Probe = [expected: unknown, actual: unknown];

function emptyOfKind(value: object, { kind }: Container): object | undefined {
  if (Array.isArray(value)) return [];
  if (types.isNativeError(value)) return new Error();
  if (types.isSet(value)) return new Set();
  if (types.isMap(value)) return new Map();
  return kind === 'record' ? {} : undefined;
}

/** An instance of the same class with no content, if one can be made. */
export function emptyLike(value: object, shape: Container): object | undefined {
  const empty = emptyOfKind(value, shape);
  return empty && (Object.setPrototypeOf(empty, Object.getPrototypeOf(value) as object | null) as object);
}

/** Two containers that have nothing but the `key` of each side, where it has one. */
export function keyProbe(expected: object, actual: object, shape: Container, key: PropertyKey): Probe {
  const only = (source: object): object => {
    // An error is compared as one only with the prototype of the tests' realm.
    const probe = types.isNativeError(actual) && types.isNativeError(expected) ? emptyLike(actual, shape) : undefined;
    const holder = probe ?? (shape.kind === 'list' ? [] : {});
    const { enumerable } = Object.getOwnPropertyDescriptor(source, key) ?? {};
    if (enumerable === undefined && !(probe && key in source)) return holder;
    return Object.defineProperty(holder, key, { value: Reflect.get(source, key), enumerable: enumerable || !probe });
  };
  return [only(expected), only(actual)];
}
