// Finds the edits that cause no regression, in few runs: all files are tried at once, and a failing batch is split.
import path from 'node:path';
import { tryOut, type Trial } from './journal.ts';
import type { Lock } from './lock.ts';
import { contentWith, READ_ONLY, type Edit, type Plan, type TargetFile } from './plan.ts';
import type { Regression } from '../project/regressions.ts';

/** Finds the regressions caused by the edits that are on disk now, of which `edits` are new. */
export type RegressionCheck = (targets: readonly TargetFile[], edits: number) => Promise<Regression[]>;

export interface FixResult extends Omit<Plan, 'targets'> {
  removed: Edit[];
}

interface FileSearch {
  target: TargetFile;
  proved: Edit[];
  /** The file's content with the proved edits. */
  content: Buffer;
  batches: Edit[][];
  /** A regression could not be traced to one file, so this one is tried by itself. */
  alone: boolean;
}

interface BatchTrial extends Trial {
  search: FileSearch;
  batch: Edit[];
}

const isTracedTo = ({ file, testFiles }: TargetFile, regression: Regression): boolean =>
  [file, ...testFiles].some((each) => regression.file !== null && path.resolve(each) === path.resolve(regression.file));

/** Files that share no test file, so that each regression can be traced to one of them. */
function nextRound(searches: readonly FileSearch[]): FileSearch[] {
  const waiting = searches.filter(({ batches }) => batches.length > 0);
  const lone = waiting.find(({ alone }) => alone);
  if (lone) return [lone];
  const taken = new Set<string>();
  return waiting.filter(({ target: { testFiles } }) => {
    const isFree = !testFiles.some((file) => taken.has(file));
    if (isFree) for (const file of testFiles) taken.add(file);
    return isFree;
  });
}

function split(batch: readonly Edit[], regressions: readonly Regression[]): Edit[][] {
  const suspects = batch.filter((edit) => regressions.some((regression) => regression.suspects?.(edit)));
  const narrowsSearch = suspects.length > 0 && suspects.length < batch.length;
  const later = narrowsSearch ? suspects : batch.slice(batch.length >> 1);
  return [batch.filter((edit) => !later.includes(edit)), later];
}

async function nextAttempt(search: FileSearch): Promise<BatchTrial> {
  const { target, proved, content } = search;
  const batch = search.batches.shift() ?? [];
  return { file: target.file, proved: content, tried: await contentWith(target, [...proved, ...batch]), search, batch };
}

/** The attempts that caused no regression. Each of the others is split for later rounds, or abandoned. */
function withoutRegressions(
  attempts: readonly BatchTrial[],
  regressions: readonly Regression[],
  { left }: FixResult,
): BatchTrial[] {
  const isUntraced = (regression: Regression): boolean =>
    !attempts.some(({ search }) => isTracedTo(search.target, regression));
  if (attempts.length > 1 && regressions.some(isUntraced)) {
    for (const { search, batch } of attempts)
      Object.assign(search, { alone: true, batches: [batch, ...search.batches] });
    return [];
  }
  return attempts.filter(({ search, batch }) => {
    const own = regressions.filter((regression) => isUntraced(regression) || isTracedTo(search.target, regression));
    const [first] = own;
    if (first && batch.length > 1) search.batches.unshift(...split(batch, own));
    else if (first) left.push(...batch.map(({ finding }) => ({ finding, reason: first.reason })));
    return !first;
  });
}

/** Updates `outcome` as it goes, so that it is accurate after an interrupt too. */
export async function proveEdits(
  lock: Lock,
  targets: readonly TargetFile[],
  check: RegressionCheck,
  outcome: FixResult,
): Promise<void> {
  const searches = targets.map((target): FileSearch => ({
    target,
    proved: [],
    content: target.original.bytes,
    batches: [target.edits],
    alone: false,
  }));
  for (let round = nextRound(searches); round.length > 0; round = nextRound(searches)) {
    const attempts: BatchTrial[] = [];
    for (const search of round) attempts.push(await nextAttempt(search));
    const { kept, obstacles } = await tryOut(lock, attempts, async (onDisk) => {
      const tried = onDisk.map(({ search }) => search.target);
      return withoutRegressions(onDisk, await check(tried, onDisk.flatMap(({ batch }) => batch).length), outcome);
    });
    for (const { search, batch, tried } of kept) {
      search.proved.push(...batch);
      search.content = tried;
      outcome.removed.push(...batch);
    }
    for (const [{ file, search, batch }, obstacle] of obstacles) {
      const untried = [batch, ...search.batches.splice(0)].flat();
      if (obstacle === 'changed') outcome.changed.push(file);
      else outcome.left.push(...untried.map(({ finding }) => ({ finding, reason: READ_ONLY })));
    }
  }
}
