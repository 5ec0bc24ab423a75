import type { Options } from '../config/settings.ts';
import { findHandle, requireHandle } from './handle.ts';

/**
 * Sets the preset and rule levels. Call it at the top of a test file for that file, or in a setup file for all files.
 *
 * @example
 * configure({ preset: 'strict', rules: { 'hidden-stub': 'off' } });
 */
export function configure(options: Options): void {
  const handle = requireHandle('configure');
  const mistake = handle.off ? undefined : handle.configure(options);
  if (mistake) throw new TypeError(`strict-doubles: configure(): ${mistake}`);
}

/**
 * Exempts the running test from the rules or, when called in a `describe` body, that block.
 *
 * @example
 * test('starts with the legacy fixture', () => {
 *   lenient();
 *   startApp(legacyDoubles());
 * });
 */
export function lenient(): void;
/**
 * Exempts a double, or every double in an object, from the rules, and returns it. `reason` is only for readers.
 *
 * @example
 * const logger = lenient(mock<Logger>(), 'logging is not under test');
 */
export function lenient<T extends object>(doubles: T, reason?: string): T;
export function lenient(...args: [doubles?: object, reason?: string]): object | undefined {
  const [doubles] = args;
  // Otherwise an unassigned variable would be treated as `lenient()`, and exempt the whole test.
  if (args.length > 0 && typeof doubles !== 'function' && (typeof doubles !== 'object' || doubles === null)) {
    throw new TypeError(
      `strict-doubles: lenient() takes a double, an object of doubles or nothing, and was given ${doubles === null ? 'null' : typeof doubles}.`,
    );
  }
  const handle = findHandle();
  if (handle && !handle.off) handle.lenient(doubles);
  return doubles;
}
