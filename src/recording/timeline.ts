import { createPeriod, release } from './period.ts';
import type { Period } from './records.ts';
import type { Block, Test } from './test-tree.ts';

/** The part of Node's `AsyncLocalStorage` that we use. */
export interface AsyncContext {
  /** It does not follow code past an `await`, so it cannot tell concurrent tests apart. */
  readonly isSyncOnly?: boolean;
  getStore(): Period | undefined;
  run<T>(period: Period, work: () => T): T;
  disable(): void;
}

export interface TestObserver {
  testStarted(period: Period): void;
  /** Must call `body`, and return its result. */
  aroundBody?<T>(period: Period, body: () => T): T;
}

/** Tracks which period of a test file is running. */
export class Timeline {
  readonly outside = new Map<Block, Period>();
  observer: TestObserver | undefined;
  private running: Period[] = [];
  private concurrent = false;
  /**
   * Async context tracking slows every promise, so it starts only when event order cannot attribute a call to a test.
   */
  private context: AsyncContext | undefined;

  constructor(
    private readonly currentBlock: () => Block,
    private readonly createContext?: () => AsyncContext,
  ) {}

  now(): Period {
    const { running } = this;
    if (!this.concurrent) return running[0] ?? this.outsideTests();
    const traced = this.context?.getStore();
    if (traced && traced.phase !== 'ended') return traced;
    const only = running.length === 1 ? running[0] : undefined;
    return only && only.phase !== 'body' ? only : this.outsideTests();
  }

  /**
   * Whether the running code is known to come from outside the body of `period`'s test, although that body is running.
   */
  isStray(period: Period): boolean {
    return this.context !== undefined && period.phase === 'body' && this.context.getStore() !== period;
  }

  /** Whether the running code could be any test's, since it follows an await that was not traced. */
  isUntraced(period: Period): boolean {
    return this.context === undefined && period.phase === 'body' && period.suspended;
  }

  /** Whether the runner must start each test's body through `runBody`. */
  get isTracing(): boolean {
    return this.context !== undefined || this.observer?.aroundBody !== undefined;
  }

  /** Tests run at once, and a call cannot be attributed to one. */
  get isAmbiguous(): boolean {
    return this.concurrent && this.context?.isSyncOnly === true;
  }

  expectConcurrency(): void {
    this.concurrent = true;
    this.context ??= this.createContext?.();
  }

  start(test: Test): Period {
    const period = createPeriod(test.block, test);
    for (const block of test.block.outward) block.firstTest ??= test;
    this.running.push(period);
    if (this.running.length > 1) for (const each of this.running) each.overlapped = true;
    this.observer?.testStarted(period);
    return period;
  }

  runBody<T>(period: Period, body: () => T): T {
    period.phase = 'body';
    const run = this.observer?.aroundBody?.bind(this.observer, period, body) as (() => T) | undefined;
    try {
      return this.context ? this.context.run(period, run ?? body) : (run ?? body)();
    } finally {
      period.suspended = true;
    }
  }

  end(period: Period, passed: boolean): void {
    period.phase = 'ended';
    period.passed = passed;
    this.running = this.running.filter((each) => each !== period);
    // A test that consumes a leftover once-answer is blamed for it, so calls must be attributed exactly from now on.
    // A plain function that this test made is nearly always dropped with it, and is not worth slowing every promise.
    for (const { queue, origin, madeIn } of period.usages.keys())
      if (queue.length > 0 && (origin !== 'fn' || madeIn !== period)) this.context ??= this.createContext?.();
  }

  close(): void {
    this.context?.disable();
    for (const period of this.outside.values()) release(period);
  }

  private outsideTests(): Period {
    const block = this.currentBlock();
    let period = this.outside.get(block);
    if (!period) this.outside.set(block, (period = createPeriod(block)));
    return period;
  }
}
