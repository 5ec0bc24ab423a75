// Values come from another realm, so their kinds are checked with `types` and never with `instanceof`.
import { inspect, types } from 'node:util';
import { capturedShapeOf } from './capture.ts';
import { hostShape, reactShape } from './host-shapes.ts';
import { describeMatcher, holderName, isMatcher, type AsymmetricMatcher } from './matchers.ts';
import { atom, className, container, isObject, Synthetic, type Container, type Shape } from './shape.ts';
import { quote } from './words.ts';

const GETTER = new Synthetic(atom('[Getter]'));
const THROWING_GETTER = new Synthetic(atom('[Getter that throws]'));
/** Listing the keys of a larger container is too slow to do twice. */
const CACHE_THRESHOLD = 200;
/** An array's named keys can only be found by listing all its indexes. */
const LONGEST_WITH_KEYS = 100_000;
const INDEX = /^(0|[1-9]\d*)$/;

function ownKeys(value: object): (string | symbol)[] {
  const symbols = Object.getOwnPropertySymbols(value);
  const names = Object.keys(value);
  if (symbols.length === 0) return names;
  return [...names, ...symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))];
}

export function readProperty(value: object, key: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown>)[key];
  } catch {
    return THROWING_GETTER;
  }
}

function readWithoutGetter(value: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(value, key);
  return descriptor && !('value' in descriptor) ? GETTER : descriptor?.value;
}

/** What the runners call a double that has no name. */
export const DEFAULT_MOCK_NAME = /^(spy|(vi|jest)\.fn\(\))$/;

function mockShape(mock: object): Shape {
  const getName = readWithoutGetter(mock, 'getMockName');
  const name: unknown = typeof getName === 'function' ? getName.call(mock) : undefined;
  return atom(typeof name === 'string' && !DEFAULT_MOCK_NAME.test(name) ? `[MockFunction ${name}]` : '[MockFunction]');
}

function functionShape(value: object): Shape {
  if (readWithoutGetter(value, '_isMockFunction') === true) return mockShape(value);
  const name = readWithoutGetter(value, 'name');
  return atom(typeof name === 'string' && name !== '' ? `[Function ${name}]` : '[Function]');
}

function builtInShape(value: object, type: string): Shape | undefined {
  if (types.isTypedArray(value)) return container('list', type, value);
  if (types.isAnyArrayBuffer(value)) return container('list', type, new Uint8Array(value));
  if (types.isDataView(value))
    return container('list', type, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  if (types.isSet(value)) return container('set', type, Array.from(Set.prototype.values.call(value)));
  if (types.isMap(value)) {
    const values = Array.from(Map.prototype.values.call(value));
    return container('map', type, values, Array.from(Map.prototype.keys.call(value)));
  }
  if (types.isDate(value)) {
    const time = Date.prototype.getTime.call(value);
    return atom(Number.isNaN(time) ? 'Date(NaN)' : `Date("${new Date(time).toISOString()}")`, true);
  }
  if (types.isRegExp(value)) return atom(RegExp.prototype.toString.call(value), true);
  if (types.isBoxedPrimitive(value)) return atom(`${type}(${inspect(value.valueOf())})`, true);
  return types.isPromise(value) || types.isWeakMap(value) || types.isWeakSet(value) ? atom(`[${type}]`) : undefined;
}

/** Computes the shapes of values during one printing or comparison. It never throws. */
export class Shapes {
  readonly #read: typeof readProperty;
  readonly #large = new Map<object, Shape>();

  /** The runner has already run the getters of values that it compared. Elsewhere, running one could affect a test. */
  constructor({ runGetters }: { runGetters: boolean }) {
    this.#read = runGetters ? readProperty : readWithoutGetter;
  }

  of(value: unknown): Shape {
    if (typeof value === 'string') return atom(quote(value));
    if (typeof value !== 'function' && !isObject(value)) return atom(inspect(value));
    try {
      const shape =
        Synthetic.shapeOf(value) ?? this.#large.get(value) ?? this.#ofObject(realObjects.get(value) ?? value);
      if (shape.kind !== 'atom' && shape.items.length > CACHE_THRESHOLD) this.#large.set(value, shape);
      return shape;
    } catch {
      return atom(types.isProxy(value) ? '[Proxy that throws]' : '[Unreadable]');
    }
  }

  /** Any object as its own keys. */
  record(value: object, keys = ownKeys(value), type = className(value)): Container {
    const items = keys.map((key) => this.#read(value, key));
    return container('record', type === 'Object' ? '' : type, items, keys);
  }

  #ofObject(value: object): Shape {
    if (typeof value === 'function') return functionShape(value);
    if (isMatcher(value)) return this.#ofMatcher(value);
    const type = className(value);
    if (Array.isArray(value)) return this.#ofArray(value, type);
    if (type === 'Object' && !Object.hasOwn(value, 'globalThis')) return reactShape(value) ?? this.record(value);
    if (types.isNativeError(value) || type === 'DOMException') return this.#ofError(value as Error, type);
    return builtInShape(value, type) ?? capturedShapeOf(value) ?? hostShape(value, type) ?? this.record(value);
  }

  #ofArray(array: unknown[], type: string): Shape {
    const shape = { ...container('list', type === 'Array' ? '' : type, array), typeMatters: false };
    const keys = array.length <= LONGEST_WITH_KEYS ? ownKeys(array) : [];
    const named = keys.slice(keys.findLastIndex((key) => typeof key === 'string' && INDEX.test(key)) + 1);
    if (named.length === 0) return shape;
    const items = ([] as unknown[]).concat(
      array,
      named.map((key) => this.#read(array, key)),
    );
    return { ...shape, items, keys: new Array<unknown>(array.length).concat(named), firstNamed: array.length };
  }

  #ofError(error: Error, type: string): Shape {
    const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(error, key));
    const leading = [...(error.name === type ? [] : ['name']), 'message'];
    const others = [...new Set([...ownKeys(error), ...hidden])].filter(
      (key) => key !== 'name' && key !== 'message' && key !== 'stack',
    );
    const items = [...leading.map((key) => readProperty(error, key)), ...others.map((key) => this.#read(error, key))];
    return { ...container('record', type, items, [...leading, ...others]), typeMatters: true };
  }

  #ofMatcher(matcher: AsymmetricMatcher): Shape {
    const name = holderName(matcher);
    if (!name) return atom(describeMatcher(matcher));
    const sample = this.of(matcher.sample);
    return sample.kind === 'atom' ? atom(`${name} ${sample.text}`) : { ...sample, open: `${name} ${sample.open}` };
  }
}

/** The object behind each `fake()`. A proxy has none of a built-in's content, so the object is printed in its place. */
export const realObjects = new WeakMap<object, object>();
