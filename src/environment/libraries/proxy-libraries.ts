// The libraries whose mock objects are proxies, which make a native double for each member as it is first read.
import type { LibraryName } from './versions.ts';

export interface ProxyLibrary {
  readonly names: readonly LibraryName[];
  /** The traps of a mock object's handler, in order. Checking them saves a stack capture for every other proxy. */
  readonly traps: string;
  /** The functions that make a mock object. */
  readonly factories: RegExp;
  /** Tells the target of a mock object from a nested object of its partial, which may get a proxy too. */
  isRoot(target: object): boolean;
  /** It puts a new double around each function of the partial object that it is given. */
  readonly wrapsPartial: boolean;
}

export const PROXY_LIBRARIES: readonly ProxyLibrary[] = [
  {
    // The second is a port of the first, with the same proxies.
    names: ['jest-mock-extended', 'vitest-mock-extended'],
    traps: 'ownKeys,set,get',
    factories: /^mock(Deep)?$/,
    isRoot: (target) => Object.hasOwn(target, '_isMockObject'),
    wrapsPartial: false,
  },
  {
    names: ['@golevelup/ts-jest'],
    traps: 'get,set',
    factories: /^createMock$/,
    isRoot: () => true,
    wrapsPartial: true,
  },
];
