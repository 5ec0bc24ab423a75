// Checks that fail the setup with a clear message if the runner is unsupported.

/** We cannot hook into this runner. The message says what to change. */
export class UnsupportedError extends Error {
  override name = 'StrictDoublesSetupError';

  constructor(problem: string, remedy: string) {
    super(`strict-doubles cannot watch this run: ${problem}. ${remedy}, or set STRICT_DOUBLES=off to run without it.`);
  }
}

export function requireVersion(runner: string, version: string, majors: readonly number[]): void {
  if (majors.includes(Number.parseInt(version, 10))) return;
  throw new UnsupportedError(
    `it supports ${runner} ${majors.join(', ')}, and this is ${runner} ${version}`,
    `Use one of those, or a release of strict-doubles that lists your version`,
  );
}

/** Throws unless `owner` has all the named internals. */
export function requireInternals(runner: string, owner: unknown, names: readonly (string | symbol)[]): void {
  const missing = names.find((name) => !owner || !(name in (owner as object)));
  if (missing === undefined) return;
  throw new UnsupportedError(
    `${runner} has no internal "${String(missing)}"`,
    `Update strict-doubles or go back to the ${runner} release that worked`,
  );
}
