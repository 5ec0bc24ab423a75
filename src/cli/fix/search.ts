// Finds the edits that cause no regression, in few runs: all files are tried at once, and a failing batch is split.
import path from 'node:path';
import { tryOut, type Trial } from './journal.ts';
import type { Lock } from './lock.ts';
import { contentWith, READ_ONLY, type Edit, type Plan, type Target } from './plan.ts';
import type { Regression } from './regressions.ts';

/** Finds the regressions caused by the edits that are on disk now. */
export type Proof = (targets: readonly Target[]) => Promise<Regression[]>;

export interface FixResult extends Omit<Plan, 'targets'> {
  removed: Edit[];
}

interface Work {
  target: Target;
  proved: Edit[];
  /** The file's content with the proved edits. */
  content: Buffer;
  batches: Edit[][];
  /** A regression could not be traced to one file, so this one is tried by itself. */
  alone: boolean;
}

interface Attempt extends Trial {
  work: Work;
  batch: Edit[];
}

const shows = ({ file, testFiles }: Target, regression: Regression): boolean =>
  [file, ...testFiles].some((each) => regression.file !== null && path.resolve(each) === path.resolve(regression.file));

/** Files that share no test file, so that each regression can be traced to one of them. */
function nextRound(works: readonly Work[]): Work[] {
  const waiting = works.filter(({ batches }) => batches.length > 0);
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
  const isTelling = suspects.length > 0 && suspects.length < batch.length;
  const later = isTelling ? suspects : batch.slice(batch.length >> 1);
  return [batch.filter((edit) => !later.includes(edit)), later];
}

async function nextAttempt(work: Work): Promise<Attempt> {
  const { target, proved, content } = work;
  const batch = work.batches.shift() ?? [];
  return { file: target.file, proved: content, tried: await contentWith(target, [...proved, ...batch]), work, batch };
}

/** The attempts that caused no regression. Each of the others is split for later rounds, or abandoned. */
function withoutRegressions(
  attempts: readonly Attempt[],
  regressions: readonly Regression[],
  { left }: FixResult,
): Attempt[] {
  const isStray = (regression: Regression): boolean => !attempts.some(({ work }) => shows(work.target, regression));
  if (attempts.length > 1 && regressions.some(isStray)) {
    for (const { work, batch } of attempts) Object.assign(work, { alone: true, batches: [batch, ...work.batches] });
    return [];
  }
  return attempts.filter(({ work, batch }) => {
    const own = regressions.filter((regression) => isStray(regression) || shows(work.target, regression));
    const [first] = own;
    if (first && batch.length > 1) work.batches.unshift(...split(batch, own));
    else if (first) left.push(...batch.map(({ finding }) => ({ finding, reason: first.reason })));
    return !first;
  });
}

/** Updates `outcome` as it goes, so that it is accurate after an interrupt too. */
export async function proveEdits(
  lock: Lock,
  targets: readonly Target[],
  check: Proof,
  outcome: FixResult,
): Promise<void> {
  const works = targets.map((target): Work => ({
    target,
    proved: [],
    content: target.original.bytes,
    batches: [target.edits],
    alone: false,
  }));
  for (let round = nextRound(works); round.length > 0; round = nextRound(works)) {
    const attempts: Attempt[] = [];
    for (const work of round) attempts.push(await nextAttempt(work));
    const { kept, obstacles } = await tryOut(lock, attempts, async (onDisk) =>
      withoutRegressions(onDisk, await check(onDisk.map(({ work }) => work.target)), outcome),
    );
    for (const { work, batch, tried } of kept) {
      work.proved.push(...batch);
      work.content = tried;
      outcome.removed.push(...batch);
    }
    for (const [{ file, work, batch }, obstacle] of obstacles) {
      const untried = [batch, ...work.batches.splice(0)].flat();
      if (obstacle === 'changed') outcome.changed.push(file);
      else outcome.left.push(...untried.map(({ finding }) => ({ finding, reason: READ_ONLY })));
    }
  }
}
