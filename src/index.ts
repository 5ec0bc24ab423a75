import { announceImport } from './api/slot.ts';

export { configure } from './api/configure.ts';
export { after, atLeast, atMost, never, only, timeout, times } from './api/counts.ts';
export { dummy, fake, mock } from './api/doubles.ts';
export { lenient } from './api/lenient.ts';
export type { Expected, Matcher } from './api/types.ts';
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
export type { CallCount, WaitingCount } from './doubles/count.ts';
export type { Level, Preset, RuleName } from './findings/catalog.ts';
export * from './matchers/index.ts';

announceImport();
