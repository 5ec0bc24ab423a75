// What `mock()` and `dummy()` have in common: a proxy that may stand for an object or for a function.
import type { TestGlobal } from '../../environment/native-mock.ts';
import { createTag } from '../../recording/tag.ts';

/** What runners, printers and frameworks read on any value, to find out what it is. */
const PROBE =
  /^(then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|prototype|constructor|_isMockFunction|__esModule|\$\$typeof|@@.*|__v_.*)$/;

export const isProbe = (key: string): boolean => PROBE.test(key);

const handlers = createTag<object>();
export const handlerOf = (value: unknown): object | undefined => handlers.get(value);
export const isStandIn = (value: unknown): boolean => handlerOf(value) !== undefined;

export type Target = ((...args: unknown[]) => unknown) & Record<PropertyKey, unknown>;

/**
 * No type is known at run time, so the target is a function. That also makes every runner compare it by identity.
 * A bound function has no property that a proxy would have to report as it is.
 */
export function standIn<Handler extends ProxyHandler<Target>>(
  global: TestGlobal,
  name: string,
  handler: Handler,
): Target {
  const target = function () {}.bind(undefined);
  Object.setPrototypeOf(target, global.Function.prototype);
  const proxy = new Proxy(Object.defineProperty(target, 'name', { value: name }) as Target, handler);
  handlers.set(proxy, handler);
  return proxy;
}

/** How `key` is written after the name of its owner. */
export const accessor = (key: string | symbol): string =>
  typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key)
    ? `.${key}`
    : `[${typeof key === 'string' ? JSON.stringify(key) : key.description}]`;
