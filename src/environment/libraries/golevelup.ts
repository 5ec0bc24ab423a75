import type { ProxyLibrary } from './proxy-library.ts';

export const golevelup: ProxyLibrary = {
  known: { '@golevelup/ts-jest': /^(0\.[5-7]|[123])\./ },
  traps: 'get,set',
  factories: /^createMock$/,
  isRoot: () => true,
  wrapsPartial: true,
};
