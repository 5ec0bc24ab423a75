// Sorts the lists of a report, so that it is the same whichever worker or shard ran first.
import type { FileOutcome } from '../outcome.ts';
import { groupBy } from './counts.ts';
import type { Problem, Report, UncheckedProject } from './report.ts';

/** By code unit, so that no locale changes a report. */
export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

type TestFileRef = Partial<Pick<Problem, 'testFile' | 'project'>> | undefined;

export const byTestFile = (a: TestFileRef, b: TestFileRef): number =>
  compareText(a?.testFile ?? '', b?.testFile ?? '') || compareText(a?.project ?? '', b?.project ?? '');

/** Sorts by test file, whichever worker or shard ran first. The order within a file is preserved. */
export function inReportOrder<Item extends Problem & { scope?: string }>(problems: readonly Item[]): Item[] {
  const isCommon = (problem: Item): number => Number(problem.scope === 'common');
  const byLine = (a: Item, b: Item): number =>
    compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  return problems.toSorted((a, b) => isCommon(a) - isCommon(b) || (isCommon(a) ? byLine(a, b) : byTestFile(a, b)));
}

export const uncheckedIn = (files: readonly FileOutcome[]): UncheckedProject[] =>
  files.flatMap(({ project = null, host }) => (host ? { project, host } : []));

/** The `unchecked` key of a report, with each project once. It is absent if there is none. */
export function listUnchecked(all: readonly UncheckedProject[]): Pick<Report, 'unchecked'> {
  const keyOf = ({ project, host }: UncheckedProject): string => `${host} ${project}`;
  const unchecked = groupBy(all, keyOf).map(([first]) => first);
  return unchecked.length > 0 ? { unchecked: unchecked.sort((a, b) => compareText(keyOf(a), keyOf(b))) } : {};
}

/** Each notice once, under a key that is absent if there is none. */
export const listNotices = (notices: readonly string[]): { notices?: string[] } =>
  notices.length > 0 ? { notices: [...new Set(notices)].sort() } : {};
