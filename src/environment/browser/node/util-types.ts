// Stands in for `node:util/types` in a browser. Values come from another realm, so `instanceof` is of no use.
import { isObject } from '../../../values/snapshot.ts';

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** A built-in's own methods throw on any other receiver, a proxy of it included. */
const accepts =
  (method: unknown, tag: RegExp) =>
  (value: unknown): boolean => {
    if (!isObject(value) || !tag.test(tagOf(value))) return false;
    try {
      Reflect.apply(method as () => unknown, value, []);
      return true;
    } catch {
      return false;
    }
  };
const tagged =
  (tag: RegExp) =>
  (value: unknown): boolean =>
    isObject(value) && tag.test(tagOf(value));

export const isMap = accepts(Map.prototype.has, /Map/);
export const isSet = accepts(Set.prototype.has, /Set/);
export const isWeakMap = accepts(WeakMap.prototype.has, /WeakMap/);
export const isWeakSet = accepts(WeakSet.prototype.has, /WeakSet/);
export const isDate = accepts(Date.prototype.getTime, /Date/);
export const isRegExp = tagged(/^RegExp$/);
export const isPromise = tagged(/^Promise$/);
export const isNativeError = tagged(/^Error$/);
export const isModuleNamespaceObject = tagged(/^Module$/);
export const isAnyArrayBuffer = tagged(/^(Shared)?ArrayBuffer$/);
export const isBoxedPrimitive = tagged(/^(Number|String|Boolean|BigInt|Symbol)$/);
export const isDataView = (value: unknown): boolean => ArrayBuffer.isView(value) && tagOf(value) === 'DataView';
export const isTypedArray = (value: unknown): boolean => ArrayBuffer.isView(value) && !isDataView(value);
/** The language has no way to tell. */
export const isProxy = (): boolean => false;
