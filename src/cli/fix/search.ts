// Finds the edits that do no harm, in few runs: all files are tried at once, and a batch that does harm is split.
import path from 'node:path';
import type { Harm } from './harm.ts';
import { contentWith, type Edit, type Left, type Target } from './plan.ts';
import { tryOut, type Trial } from './workbench.ts';

/** What is worse with the edits that are on disk now. */
export type Check = (targets: readonly Target[]) => Promise<Harm[]>;

export interface Outcome {
  removed: Edit[];
  left: Left[];
}

interface Work {
  target: Target;
  proved: Edit[];
  batches: Edit[][];
  /** A harm could not be traced to one file, so this one is tried by itself. */
  alone: boolean;
}

const shows = ({ file, testFiles }: Target, harm: Harm): boolean =>
  [file, ...testFiles].some((each) => harm.file !== null && path.resolve(each) === path.resolve(harm.file));

/** Files that share no test file, so that each harm has one owner. */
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

function split(batch: readonly Edit[], harms: readonly Harm[]): Edit[][] {
  const suspects = batch.filter((edit) => harms.some((harm) => harm.suspects?.(edit)));
  const isTelling = suspects.length > 0 && suspects.length < batch.length;
  const later = isTelling ? suspects : batch.slice(batch.length >> 1);
  return [batch.filter((edit) => !later.includes(edit)), later];
}

/** Fills `outcome` as it goes, so that it is true after an interrupt too. */
export async function proveEdits(
  folder: string,
  targets: readonly Target[],
  check: Check,
  outcome: Outcome,
): Promise<void> {
  const works = targets.map((target): Work => ({ target, proved: [], batches: [target.edits], alone: false }));
  for (let round = nextRound(works); round.length > 0; round = nextRound(works)) {
    const trials = round.map((work): Trial & { work: Work; batch: Edit[] } => {
      const { target, proved } = work;
      const batch = work.batches.shift() ?? [];
      const tried = contentWith(target, [...proved, ...batch]);
      return { file: target.file, proved: contentWith(target, proved), tried, work, batch };
    });
    const kept = await tryOut(folder, trials, async () => {
      const harms = await check(round.map(({ target }) => target));
      const isStray = (harm: Harm): boolean => !round.some(({ target }) => shows(target, harm));
      if (round.length > 1 && harms.some(isStray)) {
        for (const { work, batch } of trials) Object.assign(work, { alone: true, batches: [batch, ...work.batches] });
        return [];
      }
      return trials.filter(({ work, batch }) => {
        const own = harms.filter((harm) => isStray(harm) || shows(work.target, harm));
        const [first] = own;
        if (first && batch.length > 1) work.batches.unshift(...split(batch, own));
        else if (first) outcome.left.push(...batch.map(({ finding }) => ({ finding, reason: first.reason })));
        return !first;
      });
    });
    for (const { work, batch } of kept) {
      work.proved.push(...batch);
      outcome.removed.push(...batch);
    }
  }
}
