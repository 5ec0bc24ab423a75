// What a run shows about each baseline that it used. The workers have applied them to all but common lines.
import path from 'node:path';
import { packageAround } from '../../config/folders.ts';
import { ConfigError } from '../../config/validate.ts';
import { subtract, union, type Entry } from '../../findings/baseline/entry.ts';
import { entryPath, type BaselineLocation } from '../../findings/baseline/location.ts';
import { entryFor, findStored, type Match } from '../../findings/baseline/match.ts';
import { readBaseline } from '../../findings/baseline/read.ts';
import { unneededEntries, type FileEvidence } from '../../findings/baseline/unneeded.ts';
import type { Finding } from '../../findings/finding.ts';
import type { BaselineRecord } from '../../findings/record.ts';
import { Sources } from '../../source/parsing/sources.ts';
import type { FileOutcome, RunOutcome, TestOutcome } from '../outcome.ts';
import { addCounts, groupBy } from './counts.ts';
import { isFinding } from './failures.ts';
import type { Places } from './places.ts';
import type { BaselineTotals, ReportedFinding } from './report.ts';

export interface BaselineReview extends BaselineLocation {
  collected: boolean;
  /** The suppressed findings: one list for each run of a test file, and one for common lines once they are judged. */
  matches: Match[][];
  /** The common lines that it covers. In a shard they are not findings yet, since another shard may use them. */
  common: Map<ReportedFinding, Match>;
  unneeded: Entry[];
}

/** The findings on common lines, and whether they come from a whole run. */
export interface CommonFindings {
  findings: readonly ReportedFinding[];
  final: boolean;
}

const storedIn = (matches: Iterable<Match>): Entry[] => [...matches].flatMap(({ stored }) => stored ?? []);

function evidenceOf({ testFile, tests, errors, record }: FileOutcome, location: BaselineLocation): FileEvidence {
  // The runner's state does not distinguish a finding reported after a test from one thrown inside it.
  const unjudged = new Set(record?.baseline?.unjudged);
  const stateOf = ({ name, state, errors: thrown }: TestOutcome): FileEvidence['tests'][number]['state'] => {
    if (state === 'failed') return unjudged.has(name) || !thrown.every(isFinding) ? 'failed' : 'passed';
    return state === 'passed' && !unjudged.has(name) ? 'passed' : 'skipped';
  };
  return {
    file: entryPath(location, testFile),
    sound: record !== undefined && !record.stopped && errors.every(({ error }) => isFinding(error)),
    tests: tests.filter(({ state }) => state !== 'todo').map((test) => ({ name: test.name, state: stateOf(test) })),
    rules: record?.baseline?.rules ?? [],
    used: storedIn(record?.baseline?.matches ?? []),
  };
}

/** A baseline that became invalid during the run fails the next one. Until then it excuses no common line. */
function entriesIn(file: string): readonly Entry[] {
  try {
    return readBaseline(file) ?? [];
  } catch (error) {
    if (error instanceof ConfigError) return [];
    throw error;
  }
}

function review(files: FileOutcome[], run: RunOutcome, lines: CommonFindings, places: Places): BaselineReview {
  const { file, root, collected } = files[0]?.record?.baseline as BaselineRecord;
  const location = { file, root };
  const entries = entriesIn(file);
  const sources = new Sources();

  const testFiles = new Set(files.map(({ testFile }) => places.path(testFile)));
  const free = new Set(entries.filter((entry) => entry.common));
  const common = new Map<ReportedFinding, Match>();
  for (const reported of lines.findings.filter(({ testFile }) => testFiles.has(testFile ?? ''))) {
    const finding = { ...reported, file: path.resolve(places.root, reported.file) } as Finding;
    const entry = entryFor(finding, location, sources.get(finding.file));
    const stored = findStored({ finding, entry }, [...free], () => true);
    if (stored) free.delete(stored);
    if (stored || (collected && lines.final)) common.set(reported, { finding, entry, stored });
  }

  const whole = !run.filtered && !run.interrupted && (run.shard?.count ?? 1) === 1;
  // A project that was left out may run the same file, and need its entries.
  const canJudge = whole || run.files.every(({ project }) => !project);
  // A file that left no record in one project has not been judged there.
  const unrecorded = run.files.filter(({ record, testFile }) => !record && testFiles.has(places.path(testFile)));
  const evidence = {
    root,
    scope: packageAround(places.root) ?? places.root,
    files: [...files, ...unrecorded].map((each) => evidenceOf(each, location)),
    whole,
    usedInCommon: lines.final ? storedIn(common.values()) : undefined,
    commonFiles: new Set(
      files.flatMap(({ record }) => record?.common ?? []).map((line) => entryPath(location, line.file)),
    ),
  };
  return {
    ...location,
    collected,
    matches: [...files.map(({ record }) => record?.baseline?.matches ?? []), lines.final ? [...common.values()] : []],
    common,
    unneeded: canJudge ? unneededEntries(entries, evidence, sources) : [],
  };
}

export function reviewBaselines(run: RunOutcome, lines: CommonFindings, places: Places): BaselineReview[] {
  const covered = run.files.filter(({ record }) => record?.baseline);
  const byBaseline = groupBy(covered, ({ record }) => `${record?.baseline?.file}\n${record?.baseline?.root}`);
  return byBaseline.map((files) => review(files, run, lines, places));
}

/** One review for each baseline, from those of separate runs. An entry that any of them used is needed. */
export function combineReviews(reviews: readonly BaselineReview[]): BaselineReview[] {
  return groupBy(reviews, ({ file, root }) => `${file}\n${root}`).map((same) => {
    const matches = same.flatMap((each) => each.matches);
    const usedInCommon = storedIn(matches.flat()).filter(({ common }) => common);
    return { ...same[0], matches, unneeded: subtract(union(same.map(({ unneeded }) => unneeded)), usedInCommon) };
  });
}

/** Common lines are counted when they are judged, which may have to wait for other shards. */
export function baselineTotals(reviews: readonly BaselineReview[]): BaselineTotals[] {
  return reviews.map(({ matches, unneeded, collected }) => ({
    findings: addCounts(matches.flat().map(({ entry }) => (entry.common ? {} : { [entry.rule]: 1 }))),
    // The command that collects the findings is about to deal with them.
    unneeded: collected ? 0 : unneeded.length,
  }));
}

export function addBaselineTotals(
  all: readonly BaselineTotals[],
  inCommon: Record<string, number>,
): { baseline?: BaselineTotals } {
  if (all.length === 0) return {};
  const findings = addCounts([...all.map((totals) => totals.findings), inCommon]);
  return { baseline: { findings, unneeded: all.reduce((sum, totals) => sum + totals.unneeded, 0) } };
}
