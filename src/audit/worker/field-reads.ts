// Records which fields of a test file's object literals are read.
import { isMap, isProxy, isSet } from 'node:util/types';
import type { FieldsByObject } from '../protocol.ts';
import { isObject } from '../../values/snapshot.ts';

/** Enough for any fixture, while bounding the traversal of a value that references a whole application. */
const MAX_NESTED = 2000;

interface Tracked {
  readonly id: number;
  readonly literal: object;
  /** The tracked objects that were spread into it. A read of a copied field counts for them too. */
  readonly origins: readonly Tracked[];
}

export class FieldReads {
  private readonly keys = new Map<number, Set<string>>();
  private readonly proxies = new WeakMap<object, Tracked>();
  private readonly spreading = new Map<number, Tracked[]>();

  /** `onUse` is told of each object that is created or read. `counts` says whether a read made now is one. */
  constructor(
    private readonly onUse: (id: number) => void,
    private readonly counts: (id: number) => boolean,
  ) {}

  track(id: number, literal: object): object {
    const tracked: Tracked = { id, literal, origins: this.spreading.get(id) ?? [] };
    this.spreading.delete(id);
    this.read(tracked, []);
    // A function or a double is not data, and neither is an object that holds one.
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(literal))) {
      if (this.holdsFunction(value)) this.read(tracked, [key]);
    }
    const reading = <Result>(keys: readonly PropertyKey[], result: Result): Result => {
      if (this.counts(id)) this.read(tracked, keys);
      return result;
    };
    const proxy = new Proxy(literal, {
      get: (target, key, receiver) => reading([key], Reflect.get(target, key, receiver) as unknown),
      has: (target, key) => reading([key], Reflect.has(target, key)),
      getOwnPropertyDescriptor: (target, key) => reading([key], Reflect.getOwnPropertyDescriptor(target, key)),
      deleteProperty: (target, key) => reading([key], Reflect.deleteProperty(target, key)),
      ownKeys: (target) => reading(Object.keys(target), Reflect.ownKeys(target)),
    });
    this.proxies.set(proxy, tracked);
    return proxy;
  }

  /** Returns what the literal `id` can copy without that counting as a read. */
  spread(id: number, value: unknown): unknown {
    const tracked = isObject(value) ? this.proxies.get(value) : undefined;
    if (tracked) this.spreading.set(id, [...(this.spreading.get(id) ?? []), tracked]);
    return tracked?.literal ?? value;
  }

  /** For a value that is used as a whole. The literals with an id in `except` stay as they are. */
  readAll(value: unknown, except: readonly number[] = []): void {
    for (const each of this.nestedIn(value)) {
      const tracked = isObject(each) && this.proxies.get(each);
      if (tracked && !except.includes(tracked.id)) this.read(tracked, Object.keys(tracked.literal));
    }
  }

  holdsFunction(value: unknown): boolean {
    return [...this.nestedIn(value)].some((each) => typeof each === 'function');
  }

  /** `value` without its proxy, to be looked at without that counting as a read. */
  unwrap(value: unknown): unknown {
    return (isObject(value) && this.proxies.get(value)?.literal) || value;
  }

  toJSON(): FieldsByObject {
    return Object.fromEntries([...this.keys].map(([id, keys]) => [id, [...keys]]));
  }

  /** `value` and all that it holds. It runs no getter and no trap. */
  private nestedIn(value: unknown): Set<unknown> {
    const found = new Set([value]);
    for (const each of found) {
      const object = this.unwrap(each);
      if (found.size > MAX_NESTED) break;
      if (!isObject(object) || isProxy(object) || ArrayBuffer.isView(object)) continue;
      if (isMap(object)) Map.prototype.forEach.call(object, (item) => found.add(item));
      if (isSet(object)) Set.prototype.forEach.call(object, (item) => found.add(item));
      for (const key of Object.keys(object)) found.add(Object.getOwnPropertyDescriptor(object, key)?.value);
    }
    return found;
  }

  private read({ id, origins }: Tracked, keys: readonly PropertyKey[]): void {
    let known = this.keys.get(id);
    if (!known) this.keys.set(id, (known = new Set()));
    for (const key of keys) if (typeof key === 'string') known.add(key);
    this.onUse(id);
    for (const origin of origins) this.read(origin, keys);
  }
}
