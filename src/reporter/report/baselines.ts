// Works out which baseline entries a run used, and which are no longer needed. The workers have already applied the
// baselines, except to lines outside the test files.
import fs from 'node:fs';
import path from 'node:path';
import { packageAround } from '../../config/folders.ts';
import { ConfigError } from '../../config/validate.ts';
import { subtract, union, type Entry } from '../../findings/baseline/entry.ts';
import { entryPath, type BaselineLocation } from '../../findings/baseline/location.ts';
import { entryFor, findStored, type Match } from '../../findings/baseline/match.ts';
import { readBaseline } from '../../findings/baseline/read.ts';
import { unneededEntries, type FileEvidence } from '../../findings/baseline/unneeded.ts';
import type { Finding } from '../../findings/finding.ts';
import type { BaselineRecord, FileRecord } from '../../findings/record.ts';
import type { Sources } from '../../source/parsing/sources.ts';
import type { FileOutcome, RunOutcome, TestOutcome } from '../outcome.ts';
import { addCounts, groupBy } from './counts.ts';
import { isFinding } from './failures.ts';
import type { Places } from './places.ts';
import type { BaselineTotals } from './report.ts';

export interface BaselineReview extends BaselineLocation {
  collected: boolean;
  /** The suppressed findings: one list for each run of a test file, and one for common lines once they are judged. */
  matches: Match[][];
  unneeded: Entry[];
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
function entriesIn(file: string, { cache }: Sources): readonly Entry[] {
  try {
    return readBaseline(file, cache) ?? [];
  } catch (error) {
    if (error instanceof ConfigError) return [];
    throw error;
  }
}

const keyOf = ({ file, root }: BaselineLocation): string => `${file}\n${root}`;

/** Applies the baselines to the findings that only the whole run can make. */
export class CommonClaims {
  readonly #baselines = new Map<string, { free: Set<Entry>; matches: Match[] }>();
  readonly sources: Sources;
  /** False for a shard, whose findings another shard may yet clear. */
  readonly isFinal: boolean;

  constructor(sources: Sources, isFinal: boolean) {
    this.sources = sources;
    this.isFinal = isFinal;
  }

  holdsBack(finding: Finding, { baseline }: FileRecord): boolean {
    if (!baseline) return false;
    const key = keyOf(baseline);
    const known = this.#baselines.get(key) ?? {
      free: new Set(entriesIn(baseline.file, this.sources).filter(({ common }) => common)),
      matches: [],
    };
    this.#baselines.set(key, known);
    const entry = entryFor(finding, baseline, this.sources.get(finding.file));
    const stored = findStored({ finding, entry }, [...known.free], () => true);
    if (!stored && !(baseline.collected && this.isFinal)) return false;
    if (stored) known.free.delete(stored);
    known.matches.push({ finding, entry, stored });
    return true;
  }

  matchesIn(location: BaselineLocation): Match[] {
    return (this.isFinal && this.#baselines.get(keyOf(location))?.matches) || [];
  }
}

/** Whether the run could have made the finding of an entry on a common line or a statement. */
type IsJudged = (entry: Entry) => boolean;

function review(
  files: FileOutcome[],
  run: RunOutcome,
  claims: CommonClaims,
  places: Places,
  isJudged: IsJudged,
): BaselineReview {
  const { file, root, collected } = files[0]?.record?.baseline as BaselineRecord;
  const location = { file, root };
  const entries = entriesIn(file, claims.sources).filter(
    (entry) => !entry.common || isJudged(entry) || !fs.existsSync(path.resolve(root, entry.file)),
  );
  const testFiles = new Set(files.map(({ testFile }) => places.path(testFile)));
  const common = claims.matchesIn(location);
  const commonFiles = files.flatMap(({ record }) => [
    ...(record?.common ?? []),
    ...(record?.commands?.senders ?? []).map(({ position }) => position),
  ]);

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
    usedInCommon: claims.isFinal ? storedIn(common) : undefined,
    commonFiles: new Set(commonFiles.map((line) => entryPath(location, line.file))),
  };
  return {
    ...location,
    collected,
    matches: [...files.map(({ record }) => record?.baseline?.matches ?? []), common],
    unneeded: canJudge ? unneededEntries(entries, evidence, claims.sources) : [],
  };
}

export function reviewBaselines(
  run: RunOutcome,
  claims: CommonClaims,
  places: Places,
  isJudged: IsJudged,
): BaselineReview[] {
  const covered = run.files.filter(({ record }) => record?.baseline);
  const byBaseline = groupBy(covered, ({ record }) => keyOf(record?.baseline as BaselineRecord));
  return byBaseline.map((files) => review(files, run, claims, places, isJudged));
}

/** One review for each baseline, from those of separate runs. An entry that any of them used is needed. */
export function combineReviews(reviews: readonly BaselineReview[]): BaselineReview[] {
  return groupBy(reviews, keyOf).map((same) => {
    const matches = same.flatMap((each) => each.matches);
    const usedInCommon = storedIn(matches.flat()).filter(({ common }) => common);
    return { ...same[0], matches, unneeded: subtract(union(same.map(({ unneeded }) => unneeded)), usedInCommon) };
  });
}

/** Common lines are counted when they are judged, which may have to wait for other shards. */
export function baselineTotals(reviews: readonly BaselineReview[]): BaselineTotals[] {
  return reviews.map(({ matches, unneeded, collected }) => ({
    findings: addCounts(matches.flat().map(({ entry }) => (entry.common ? {} : { [entry.rule]: 1 }))),
    // The CLI command that collects the findings updates the baseline itself, so do not ask the user to.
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
