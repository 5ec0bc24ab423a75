import type { ProxyLibrary } from './proxy-library.ts';

/** vitest-mock-extended is a port of jest-mock-extended, with the same proxies. */
export const mockExtended: ProxyLibrary = {
  known: { 'jest-mock-extended': /^[34]\./, 'vitest-mock-extended': /^[345]\./ },
  traps: 'ownKeys,set,get',
  factories: /^mock(Deep)?$/,
  isRoot: (target) => Object.hasOwn(target, '_isMockObject'),
  wrapsPartial: false,
};
