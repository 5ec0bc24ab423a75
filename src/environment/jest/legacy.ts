// Where Jest 27 and 28 differ from later versions.
import { isBefore } from '../versions.ts';
import type { CircusEvent } from './internals.ts';

/** Jest 27 calls a project's id its `name`. */
export const projectIdOf = (config: { id?: string; name?: string }): string => config.id ?? config.name ?? '';

/**
 * Before Jest 28.1, `test.concurrent` starts its body while the file loads, and adds a test that only waits for it. What
 * the body does cannot be told from what other tests do.
 */
export const isEarlyConcurrentTest = ({ name, fn }: CircusEvent, version: string): boolean =>
  name === 'add_test' && isBefore(version, '28.1') && String(fn) === '() => promise';

/** The default from Jest 27 on. Before, it was jest-jasmine2, which a config may still name. */
export const isCircus = (testRunner: string): boolean => /[\\/]jest-circus[\\/]/.test(testRunner);
