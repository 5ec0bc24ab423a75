// The releases of each runner that we support.
import { UnsupportedError } from './requirements.ts';

const SUPPORTED = {
  Jest: { oldest: '27.5', newestMajor: 30 },
  Vitest: { oldest: '2.1', newestMajor: 5 },
} as const;

export type RunnerTitle = keyof typeof SUPPORTED;

/** Compares the major and minor numbers. */
export function isBefore(version: string, other: string): boolean {
  const [[major = 0, minor = 0], [otherMajor = 0, otherMinor = 0]] = [version, other].map((each) =>
    each.split('.').map(Number),
  ) as [number[], number[]];
  return major === otherMajor ? minor < otherMinor : major < otherMajor;
}

export const isTooOld = (runner: RunnerTitle, version: string): boolean => isBefore(version, SUPPORTED[runner].oldest);

/** Why `version` is not supported, if it is not. */
export function versionProblem(runner: RunnerTitle, version: string): string | undefined {
  const { oldest, newestMajor } = SUPPORTED[runner];
  if (!isTooOld(runner, version) && Number.parseInt(version, 10) <= newestMajor) return undefined;
  return `it supports ${runner} ${oldest} to ${newestMajor}, and this is ${runner} ${version}`;
}

export function requireVersion(runner: RunnerTitle, version: string): void {
  const problem = versionProblem(runner, version);
  if (problem)
    throw new UnsupportedError(problem, 'Use one of those, or a release of strict-doubles that lists your version');
}
