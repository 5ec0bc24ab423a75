import type { TestGlobal } from './native-mock.ts';

export interface FakeClock {
  readonly now: number;
  tick(ms: number): void;
}

/** Both runners use the same fake timer library, which attaches its clock to each function that it replaces. */
export function fakeClockOf({ setTimeout, setInterval }: TestGlobal): FakeClock | undefined {
  return [setTimeout, setInterval].map((timer) => (timer as { clock?: FakeClock } | undefined)?.clock).find(Boolean);
}
