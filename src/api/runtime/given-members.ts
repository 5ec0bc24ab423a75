// The members that `mock` and `mockDeep` are given at the start.
import type { Watcher } from '../../environment/watcher.ts';
import { isKeyOfFunction, type MockHandler } from './mock.ts';

export function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** An object like `given` that still compares and prints as data, and takes the members that it lacks from `rest`. */
function completedBy(rest: MockHandler, given: object): object {
  return new Proxy(Object.create(Object.getPrototypeOf(given) as object | null) as object, {
    get(data, key, receiver): unknown {
      if (key in data) return Reflect.get(data, key, receiver);
      return isKeyOfFunction(key) ? undefined : rest.proxy[key];
    },
  });
}

export function giveMembers({ recorder, apiMocks }: Watcher, root: MockHandler, members: object): void {
  // The loop reaches what it adds, and an object that refers to itself is added once.
  const holders = new Map<object, { holder: object; mock: MockHandler }>([
    [members, { holder: root.proxy, mock: root }],
  ]);

  function complete(given: object, parent: MockHandler, key: string | symbol): object {
    const mock = parent.createNested(key);
    const holder = completedBy(mock, given);
    recorder.lazyMembers.set(holder, new Set([mock.proxy]));
    apiMocks.add(holder);
    holders.set(given, { holder, mock });
    return holder;
  }

  for (const [given, { holder, mock }] of holders) {
    for (const key of Reflect.ownKeys(given)) {
      const property = { ...Reflect.getOwnPropertyDescriptor(given, key), configurable: true };
      const { value } = property;
      if ('value' in property) property.writable = true;
      if (mock.isDeep && isPlainObject(value))
        property.value = holders.get(value)?.holder ?? complete(value, mock, key);
      Reflect.defineProperty(holder, key, property);
    }
  }
}
