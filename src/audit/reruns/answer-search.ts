// Finds the answers of one file whose opposite no test notices. One run changes as many as share no test.
import type { FileRun } from './file-run.ts';

export interface Candidate {
  id: number;
  /** The keys of the tests that it served. */
  tests: readonly string[];
}

/**
 * A test that passes beside one that fails may owe that to what the other left behind. So it runs again with only such
 * tests changed, and if something still goes wrong, by itself.
 */
const STAGES = ['first', 'again', 'alone'] as const;

interface Trial<Answer> {
  answer: Answer;
  stage: number;
}

/** How a run compares with those in which nothing was changed. */
export interface Expectations {
  readonly reliable: ReadonlySet<string>;
  endsNormallyIn(run: FileRun): boolean;
}

export class AnswerSearch<Answer extends Candidate> {
  /** Each with the run in which its tests passed although it was changed. */
  readonly unnoticed = new Map<Answer, FileRun>();
  private waiting: Trial<Answer>[];
  private running: Trial<Answer>[] = [];

  constructor(
    answers: readonly Answer[],
    private readonly expectations: Expectations,
  ) {
    // Those with the most tests go first, and the others fill the gaps.
    this.waiting = answers
      .toSorted((one, other) => other.tests.length - one.tests.length)
      .map((answer) => ({ answer, stage: 0 }));
  }

  get remaining(): number {
    return this.waiting.length;
  }

  /** The ids of the answers to change in the next run. */
  next(): number[] {
    const stage = Math.min(...this.waiting.map((trial) => trial.stage));
    const taken = new Set<string>();
    this.running = this.waiting.filter((trial) => {
      const isFree = STAGES[stage] === 'alone' ? taken.size === 0 : !trial.answer.tests.some((key) => taken.has(key));
      if (trial.stage !== stage || !isFree) return false;
      for (const key of trial.answer.tests) taken.add(key);
      return true;
    });
    return this.running.map(({ answer }) => answer.id);
  }

  /** Takes the result of the run that `next` asked for. */
  record(run: FileRun): void {
    const { expectations, running } = this;
    const isClean = expectations.endsNormallyIn(run) && [...expectations.reliable].every((key) => run.passed.has(key));
    const spoiled = new Set(run.attempts.flatMap(({ key, afterLeak }) => (afterLeak ? key : [])));
    const isNoticed = ({ answer, stage }: Trial<Answer>): boolean =>
      answer.tests.some((key) => run.unfinished.has(key) || (run.failed.has(key) && (stage > 0 || !spoiled.has(key))));
    const hasRun = ({ answer }: Trial<Answer>): boolean =>
      answer.tests.every((key) => run.passed.has(key) || run.failed.has(key));
    // A hang or a crash has kept the others from running. With its cause gone, they get the same turn again.
    const keepsTurn = running.some(isNoticed) || run.wasCutShort;
    const settled = new Set<Trial<Answer>>();
    for (const trial of running) {
      if (isClean && run.ends.some(({ changed }) => changed.includes(trial.answer.id)))
        this.unnoticed.set(trial.answer, run);
      else if (!isNoticed(trial) && (hasRun(trial) || !keepsTurn)) trial.stage += 1;
      if (isClean || isNoticed(trial) || trial.stage === STAGES.length) settled.add(trial);
    }
    this.waiting = this.waiting.filter((trial) => !settled.has(trial));
  }
}
