import type { Workshop } from '../doubles/workshop.ts';
import { SLOT, type Slot } from '../setup/slot.ts';

export const findSlot = (): Slot | undefined => (globalThis as Record<symbol, Slot | undefined>)[SLOT];

/** `user` names the function that needs the setup. */
export function requireSlot(user: string): Slot {
  const slot = findSlot();
  if (slot) return slot;
  throw new Error(
    `strict-doubles: ${user}() needs the setup file. Put "strict-doubles/setup" first in the runner's "setupFiles".`,
  );
}

export const workshopFor = (user: string): Workshop => requireSlot(user).workshop();

/** With `STRICT_DOUBLES=off` nothing is watched until now, and `when` and `verify` need the doubles to be. */
export function announceImport(): void {
  try {
    findSlot()?.imported();
  } catch {
    // Switching off must get past a runner that we cannot watch. A function that needs it will say so.
  }
}
