import type { FileOutcome } from '../outcome.ts';
import { groupBy } from './counts.ts';
import { compareText } from './order.ts';
import type { Report, UncheckedProject } from './report.ts';

export const uncheckedIn = (files: readonly FileOutcome[]): UncheckedProject[] =>
  files.flatMap(({ project = null, host }) => (host ? { project, host } : []));

/** Each project once. */
export function listUnchecked(all: readonly UncheckedProject[]): Pick<Report, 'unchecked'> {
  const keyOf = ({ project, host }: UncheckedProject): string => `${host} ${project}`;
  const unchecked = groupBy(all, keyOf).map(([first]) => first);
  return unchecked.length > 0 ? { unchecked: unchecked.sort((a, b) => compareText(keyOf(a), keyOf(b))) } : {};
}

/** Each notice once, under a key that is absent if there is none. */
export const listNotices = (notices: readonly string[]): { notices?: string[] } =>
  notices.length > 0 ? { notices: [...new Set(notices)].sort() } : {};
