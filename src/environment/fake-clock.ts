import type { TestGlobal } from './native-mock.ts';

export interface FakeClock {
  readonly now: number;
  tick(ms: number): void;
}

/** Both runners fake timers with one library, which marks what it replaces with its clock. */
export function fakeClockOf({ setTimeout, setInterval }: TestGlobal): FakeClock | undefined {
  return [setTimeout, setInterval].map((timer) => (timer as { clock?: FakeClock } | undefined)?.clock).find(Boolean);
}
