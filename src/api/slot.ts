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
