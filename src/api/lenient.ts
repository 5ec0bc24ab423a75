import { findHandle } from './setup.ts';

/** LenientPatterns the test that is running, or, in a `describe` body, that block. */
export function lenient(): void;
/** LenientPatterns a double, or every double in an object, and gives it back. The reason is for whoever reads the test. */
export function lenient<T extends object>(doubles: T, reason?: string): T;
export function lenient(...args: [doubles?: object, reason?: string]): object | undefined {
  const [doubles] = args;
  // Taken for the form with no argument, a variable that is not set yet would excuse the whole test.
  if (args.length > 0 && typeof doubles !== 'function' && (typeof doubles !== 'object' || doubles === null)) {
    throw new TypeError(
      `strict-doubles: lenient() takes a double, an object of doubles or nothing, and was given ${doubles === null ? 'null' : typeof doubles}.`,
    );
  }
  const handle = findHandle();
  if (handle && !handle.off) handle.lenient(doubles);
  return doubles;
}
