import type { ExplainedError } from './declared.ts';
import type { Double, FailedAssertion, Usage } from './entries.ts';
import type { CallSite } from './site.ts';

/** A `describe` block, or the file itself. */
export class Block {
  readonly depth: number;
  lenient = false;
  /** One of its tests has started. */
  started = false;

  constructor(readonly parent?: Block) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** This block, then each one around it. */
  *outward(): Generator<Block> {
    yield this;
    if (this.parent) yield* this.parent.outward();
  }
}

/** One object for all the attempts of a test. */
export interface Test {
  readonly id: string;
  /** The titles of its blocks, then its own. */
  readonly titles: readonly string[];
  readonly block: Block;
}

/** A `TypeError` or a `ReferenceError` that the project's own code threw. */
export interface ThrownException {
  readonly name: string;
  readonly message: string;
  readonly site: CallSite;
}

export type Phase = 'before' | 'body' | 'after' | 'ended';

/** A stretch of the run that is judged as one: an attempt of a test with its hooks, or all that a block does outside tests. */
export class Period {
  phase: Phase = 'before';
  /** It ran beside other tests, so some of what it did may be booked elsewhere. */
  overlapped = false;
  /** Set when it ends: it ran to its end and passed by itself. */
  passed = false;
  lenient = false;
  readonly usages = new Map<Double, Usage>();
  /** Objects passed to `lenient`, which may grow more doubles afterwards. */
  readonly lenientObjects: object[] = [];
  readonly failedAssertions: FailedAssertion[] = [];
  readonly explainedErrors: ExplainedError[] = [];
  /** Only a run for `fix` looks for these. */
  readonly exceptions: ThrownException[] = [];
  /** What must not outlive it, such as its stubbings. */
  readonly cleanUps: (() => void)[] = [];
  /** The lines of the value matchers that passed, each with the matcher's name. Kept only for a rule that asks. */
  readonly assertionSites = new Map<CallSite, string>();
  /** The double whose `mock.calls`, or the like, was read last. */
  lastRead: Double | undefined;

  constructor(
    readonly block: Block,
    readonly test?: Test,
  ) {}

  /** Calls from now on are clean-up, or strays. */
  get isLate(): boolean {
    return this.test ? this.phase === 'after' : this.block.started;
  }

  get isLenient(): boolean {
    return this.lenient || [...this.block.outward()].some((block) => block.lenient);
  }

  /** Doubles and answers outlive a period and point at it, so it lets go of what it holds. */
  release(): void {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) cleanUp();
    this.explainedErrors.length = 0;
    for (const double of this.usages.keys()) if (double.usage?.period === this) double.usage = undefined;
    this.usages.clear();
    this.assertionSites.clear();
    this.lenientObjects.length = 0;
    this.failedAssertions.length = 0;
    this.lastRead = undefined;
  }
}
