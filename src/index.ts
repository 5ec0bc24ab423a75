import { announceImport } from './api/handle.ts';

export { after, atLeast, atMost, never, only, timeout, times } from './api/counts.ts';
export { dummy, fake, mock, mockDeep } from './api/doubles.ts';
export { configure, lenient } from './api/settings.ts';
export type { Expected, InstanceMatcher, Matcher, Wildcard } from './api/types.ts';
export {
  inOrder,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  type InOrder,
  type Verify,
} from './api/verify.ts';
export { when, type Answers, type When } from './api/when.ts';
export type { Options } from './config/settings.ts';
export type { CallCount, WaitingCount } from './api/runtime/count.ts';
export type { RuleName } from './config/catalog.ts';
export type { Level, Preset } from './config/rule-meta.ts';
export * from './api/matchers/index.ts';

announceImport();
