// Shared by `mock()` and `dummy()`: a proxy that can act as an object or as a function.
import type { TestGlobal } from '../../environment/native-mock.ts';
import { createTag } from '../../recording/tag.ts';

/** Properties that runners, printers and frameworks read to detect a value's type. */
const PROBE =
  /^(then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|prototype|constructor|_isMockFunction|__esModule|\$\$typeof|@@.*|__v_.*)$/;

export const isProbe = (key: string): boolean => PROBE.test(key);

const handlers = createTag<object>();
export const handlerOf = (value: unknown): object | undefined => handlers.get(value);
export const isProxyDouble = (value: unknown): boolean => handlerOf(value) !== undefined;

export type ProxyTarget = ((...args: unknown[]) => unknown) & Record<PropertyKey, unknown>;

/**
 * The type is unknown at run time, so the target is a function, which every runner also compares by identity. A bound
 * function has no non-configurable properties for the proxy invariants to constrain.
 */
export function createProxyDouble<Handler extends ProxyHandler<ProxyTarget>>(
  global: TestGlobal,
  name: string,
  handler: Handler,
): ProxyTarget {
  const target = function () {}.bind(undefined);
  Object.setPrototypeOf(target, global.Function.prototype);
  const proxy = new Proxy(Object.defineProperty(target, 'name', { value: name }) as ProxyTarget, handler);
  handlers.set(proxy, handler);
  return proxy;
}

/** The code that accesses `key`, such as `.name` or `["a-b"]`. */
export const accessor = (key: string | symbol): string =>
  typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key)
    ? `.${key}`
    : `[${typeof key === 'string' ? JSON.stringify(key) : key.description}]`;
