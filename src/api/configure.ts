import type { Options } from '../config/settings.ts';
import { requireHandle } from './setup.ts';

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
