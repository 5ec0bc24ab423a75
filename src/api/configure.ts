import type { Options } from '../config/settings.ts';
import { requireSlot } from './slot.ts';

/** Sets the preset and rule levels: at the top of a test file for that file, in a setup file for all. */
export function configure(options: Options): void {
  const slot = requireSlot('configure');
  const mistake = slot.off ? undefined : slot.session().configure(options);
  if (mistake) throw new TypeError(`strict-doubles: configure(): ${mistake}`);
}
