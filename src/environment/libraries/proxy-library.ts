import type { KnownVersions } from './library.ts';

/** A library whose mock objects are proxies, which make a native double for each member as it is first read. */
export interface ProxyLibrary {
  readonly known: KnownVersions;
  /** The traps of a mock object's handler, in order. Checking them saves a stack capture for every other proxy. */
  readonly traps: string;
  /** The functions that make a mock object. */
  readonly factories: RegExp;
  /** Tells the target of a mock object from a nested object of its partial, which may get a proxy too. */
  isRoot(target: object): boolean;
  /** It puts a new double around each function of the partial object that it is given. */
  readonly wrapsPartial: boolean;
}
