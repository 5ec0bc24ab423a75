// Checks that fail the setup with a clear message if the runner is unsupported.

/** We cannot hook into this runner. The message says what to change. */
export class UnsupportedError extends Error {
  override name = 'StrictDoublesSetupError';

  constructor(problem: string, remedy: string) {
    super(`strict-doubles cannot watch this run: ${problem}. ${remedy}, or set STRICT_DOUBLES=off to run without it.`);
  }
}

export const changedInternals = (runner: string, problem: string): UnsupportedError =>
  new UnsupportedError(problem, `Update strict-doubles or go back to the ${runner} release that worked`);

/** Throws unless `owner` has all the named internals. */
export function requireInternals(runner: string, owner: unknown, names: readonly (string | symbol)[]): void {
  const missing = names.find((name) => !owner || !(name in (owner as object)));
  if (missing !== undefined) throw changedInternals(runner, `${runner} has no internal "${String(missing)}"`);
}
