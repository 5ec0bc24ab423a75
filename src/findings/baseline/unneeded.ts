// An entry that excused nothing is unneeded only if its finding could have occurred in this run.
import fs from 'node:fs';
import path from 'node:path';
import { CATALOG, type RuleName } from '../../config/catalog.ts';
import { isWithin } from '../../config/folders.ts';
import type { Sources } from '../../source/parsing/sources.ts';
import { codesOf } from './code.ts';
import { subtract, union, type Entry } from './entry.ts';

/** One run of one test file. Several projects may each run the same file. */
export interface FileEvidence {
  /** The path as written in entries. */
  file: string;
  /** It loaded, and no hook of a block failed. */
  sound: boolean;
  /** A test that failed only because of findings counts as passed. */
  tests: { name: string; state: 'passed' | 'failed' | 'skipped' }[];
  /** The rules that were on. */
  rules: readonly RuleName[];
  /** The entries that excused a finding. */
  used: Entry[];
}

export interface Evidence {
  /** The baseline's root. */
  root: string;
  /** The package that the run was started for. In a workspace it may be one of several that share the baseline. */
  scope: string;
  files: FileEvidence[];
  /** Not filtered, sharded or interrupted. */
  whole: boolean;
  /** The entries that excused a finding on a common line. Absent if those lines were not judged. */
  usedInCommon: Entry[] | undefined;
  /** The files whose common lines ran, by their paths as written in entries. */
  commonFiles: ReadonlySet<string>;
}

function isInSource(entry: Entry, root: string, sources: Sources): boolean {
  const source = sources.get(path.resolve(root, entry.file));
  return !source?.program || source.calls.some((call) => Object.values(codesOf(call)).includes(entry.code));
}

/** Whether another project that shares the baseline, and did not run, may still need this entry for a common line. */
function mayServeOthers(entry: Entry, { root, scope, commonFiles }: Evidence, sources: Sources): boolean {
  const file = path.resolve(root, entry.file);
  if (!isWithin(scope, root)) return !isWithin(scope, file) || isInSource(entry, root, sources);
  return !commonFiles.has(entry.file) && isInSource(entry, root, sources);
}

function wasJudged(entry: Entry, run: FileEvidence, { root, whole }: Evidence, sources: Sources): boolean {
  if (!run.sound || !run.rules.includes(entry.rule)) return false;
  const allPassed = (tests: FileEvidence['tests']): boolean => tests.every(({ state }) => state === 'passed');
  const own = run.tests.filter(({ name }) => name === entry.test);
  if (!allPassed(own)) return false;
  if (own.length > 0 && !CATALOG[entry.rule].acrossTests) return true;

  const remains = isInSource(entry, root, sources);
  // A permanently skipped test must not keep the entry of a deleted line forever.
  if (!allPassed(run.tests)) return whole && !remains && run.tests.every(({ state }) => state !== 'failed');
  // The test may be declared only on another platform.
  const missingTitle = own.length === 0 ? entry.test?.split(' > ').at(-1) : undefined;
  return !(missingTitle && remains && sources.get(path.resolve(root, entry.file))?.text.includes(missingTitle));
}

export function unneededEntries(entries: readonly Entry[], evidence: Evidence, sources: Sources): Entry[] {
  const { root, scope, files, whole, usedInCommon } = evidence;
  const runs = new Map<string, FileEvidence[]>();
  for (const run of files) runs.set(run.file, [...(runs.get(run.file) ?? []), run]);
  const used = [...runs.values()].flatMap((same) => union(same.map((run) => run.used)));
  return subtract(entries, [...used, ...(usedInCommon ?? [])]).filter((entry) => {
    const file = path.resolve(root, entry.file);
    if (!fs.existsSync(file)) return whole && (isWithin(scope, root) || isWithin(scope, file));
    if (entry.common) {
      const judged = usedInCommon !== undefined && files.every(({ rules }) => rules.includes(entry.rule));
      return judged && !mayServeOthers(entry, evidence, sources);
    }
    return runs.get(entry.file)?.every((run) => wasJudged(entry, run, evidence, sources)) ?? false;
  });
}
