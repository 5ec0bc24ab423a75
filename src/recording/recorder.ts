import type { SegmentPool } from '../values/snapshot-sharing.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { WATCHING_LIMITS, type CopyLimits } from './copy-limits.ts';
import { isLate } from './period.ts';
import type { Answer, AnswerSpec, AnswerStorage, Call, Double, ModuleMock, Origin, Period, Usage } from './records.ts';
import type { AnyFunction, Site, Sites } from './site.ts';
import { createTag } from './tag.ts';
import { commonBlock } from './test-tree.ts';
import type { Timeline } from './timeline.ts';

/** Capturing a stack costs more than the call itself, so only a double's first calls in a test record their site. */
export const TRACED_CALLS = 20;
const MOST_TRACED_CALLS = 10 * TRACED_CALLS;
/** After this many consecutive calls from one line, later ones are assumed to be the same loop and record no site. */
const TRACED_IN_LOOP = 3;

export interface DoubleInit {
  origin: Origin;
  site: Site | undefined;
  method: string;
  member?: string;
}

/**
 * Records what happens to doubles. It never intercepts a call: it is told which implementation the runner is about to
 * run, and looks up the matching answer.
 */
export class Recorder {
  /** Replaced for each test file, like `timeline`. */
  testFile = '';
  keepsCallSites = false;
  /** Set for a rule that would raise a false alarm if it missed a call after a loop. */
  keepsSitesInLoops = false;
  /** While set, clearing a double is clean-up, even in a test's body. */
  isDisposing = false;
  /**
   * The wrapper, ours or a library's, that is about to make the next call. The call site is the stack frame below it.
   */
  caller: AnyFunction | undefined;
  /** Told of each call once it is recorded. */
  onCall: ((double: Double, call: Call) => void) | undefined;
  copyLimits: CopyLimits = WATCHING_LIMITS;
  /** The members that a library's mock object has made so far, which its properties may not show. */
  readonly lazyMembers = new WeakMap<object, Set<object>>();
  private readonly doubles = createTag<Double>();
  /** Implementations that choose among argument-bound answers, each mapped to its fallback. */
  private readonly dispatchers = new WeakMap<AnyFunction, AnyFunction | undefined>();
  /** The doubles that have queued once-answers. */
  private readonly queuing = new Set<Double>();
  /** The arguments of calls that hooks and module loading made, with the period of each. */
  private readonly outsideBodies = new WeakMap<object, { period: Period; site: Site | undefined }>();
  private readBefore: Double | undefined;

  /** `timeline` is replaced for each test file; without isolation, doubles outlive their file. */
  constructor(
    readonly sites: Sites,
    public timeline: Timeline,
    private readonly takeSnapshot: (
      values: readonly unknown[],
      budget: number,
      pool: SegmentPool,
    ) => Snapshot | undefined,
  ) {}

  create({ origin, site, method, member }: DoubleInit): Double {
    const period = this.timeline.now();
    const double: Double = {
      origin,
      site,
      method,
      member,
      madeIn: period,
      madeInBody: period.phase === 'body',
      had: { real: false, empty: false, undefined: false },
      lasting: undefined,
      answers: undefined,
      queue: [],
      timesChecked: 0,
      exemption: undefined,
      usage: undefined,
    };
    if (origin === 'spy') this.usageOf(double);
    return double;
  }

  /** Reassigns a spy to `site` when `spyOn` returns one that an earlier test left installed. */
  respy(double: Double, site: Site | undefined): void {
    const period = this.timeline.now();
    if (double.origin !== 'spy' || double.madeIn.phase !== 'ended') return;
    Object.assign(double, {
      site,
      madeIn: period,
      madeInBody: period.phase === 'body',
      timesChecked: 0,
      isReused: true,
    });
    this.usageOf(double);
  }

  /** Several functions may share one double, such as a method on each instance of an automocked class. */
  register(holder: AnyFunction, double: Double): void {
    this.doubles.set(holder, double);
  }

  doubleOf(value: unknown): Double | undefined {
    return this.doubles.get(value);
  }

  usageOf(double: Double): Usage {
    const period = this.timeline.now();
    if (double.usage?.period === period) return double.usage;
    let usage = period.usages.get(double);
    if (!usage) {
      usage = {
        double,
        period,
        calls: [],
        tracedCalls: [],
        given: [],
        served: [],
        leaks: [],
        verifications: [],
        reads: 0,
        isDispatched: false,
        callee: undefined,
        callsFromOneLine: 0,
        forwarding: false,
      };
      period.usages.set(double, usage);
    }
    return (double.usage = usage);
  }

  give(double: Double, spec: AnswerSpec, storage: AnswerStorage): Answer {
    const usage = this.usageOf(double);
    const { span, holder, implementation, bound } = storage;
    const answer: Answer = {
      double,
      kind: spec.kind,
      site: spec.site,
      method: spec.method,
      value: spec.value,
      span,
      holder,
      implementation,
      bound,
      givenIn: usage.period,
      givenInBody: usage.period.phase === 'body',
      uses: 0,
      lastServedIn: undefined,
      overwritten: false,
      wiped: false,
    };
    usage.given.push(answer);
    double.had[bound ? 'real' : spec.kind] = true;
    if (bound) double.hasBoundAnswers = true;
    else if (span === 'lasting') this.replaceLasting(answer);
    if (!implementation) return answer;
    if (span === 'once') this.queuing.add(double);
    if (span === 'once') double.queue.push(answer);
    else (double.answers ??= new WeakMap()).set(implementation, answer);
    return answer;
  }

  /** Records that the test file mocks a module. One made in a test is left out: a later test may load it. */
  mockModule(specifier: string): ModuleMock | undefined {
    const period = this.timeline.now();
    if (period.test) return undefined;
    const site = this.sites.ofModule(`mock ${specifier}`, (written) => written === specifier);
    const mock: ModuleMock = { site, specifier, loaded: false };
    period.moduleMocks.push(mock);
    return mock;
  }

  /** Marks `dispatcher` as not being an answer. Its calls count for `fallback` unless `matched` is called. */
  dispatch(dispatcher: AnyFunction, fallback: AnyFunction | undefined): void {
    this.dispatchers.set(dispatcher, fallback);
  }

  /** Records a call of `holder`, for which the runner is about to run `implementation`. */
  call(double: Double, holder: AnyFunction, args: readonly unknown[], implementation: AnyFunction | undefined): Call {
    const usage = this.usageOf(double);
    const forwarded = usage.forwarding ? this.forward(double, args, implementation) : undefined;
    if (forwarded) return forwarded;
    const { period, calls } = usage;
    const snapshot = this.copyArguments(usage, args);
    const deferred = period.suspended;
    const call: Call = snapshot
      ? { args, answer: undefined, deferred, snapshot }
      : { args, answer: undefined, deferred };
    if (isLate(period)) call.late = true;
    if (this.timeline.isStray(period)) call.stray = true;
    calls.push(call);
    if (implementation) this.serve(usage, call, implementation);
    if (!call.answer) this.markWiped(usage, holder, implementation);
    if (calls.length <= TRACED_CALLS) {
      usage.callee = this.caller ?? double.calledThrough ?? holder;
      this.trace(usage, call, usage.isDispatched && implementation !== undefined && !call.answer);
    }
    if (period.phase !== 'body') this.outsideBodies.set(args, { period, site: call.site });
    this.caller = undefined;
    this.onCall?.(double, call);
    return call;
  }

  /** Whether a hook or the loading of a module made the call with these arguments. */
  wasOutsideBodies(args: object): boolean {
    return this.outsideBodies.has(args);
  }

  /** Whether the call with these arguments would also have been made if the test of `period` had run alone. */
  wouldRunFor(args: object, { block }: Period): boolean {
    const { period, site } = this.outsideBodies.get(args) ?? {};
    if (!period) return false;
    const shared = commonBlock(period.block, block);
    if (shared === period.block) return true;
    // A hook shared by both tests may load a module, whose top-level calls then happen only before the first test.
    const isInTestFile = site?.kind === 'call' && site.file === this.testFile;
    return period.test !== undefined && period.test === shared.firstTest && !isInTestFile;
  }

  /** Records that the double's last call was forwarded to another of its functions, which will run `implementation`. */
  forward(double: Double, args: readonly unknown[], implementation: AnyFunction | undefined): Call | undefined {
    const usage = this.usageOf(double);
    const call = this.reopenLastCall(usage);
    if (!call) return undefined;
    call.forwardedArgs = args;
    if (implementation) this.serve(usage, call, implementation);
    if (usage.isDispatched) this.trace(usage, call);
    if (usage.period.phase !== 'body') this.outsideBodies.set(args, { period: usage.period, site: call.site });
    return call;
  }

  /** Records that a dispatcher chose `answer` for the double's last call. */
  matched(answer: Answer): void {
    const usage = this.usageOf(answer.double);
    const call = this.reopenLastCall(usage);
    if (!call) return this.countUse(answer);
    this.recordAnswer(usage, call, answer);
    if (usage.isDispatched) this.trace(usage, call);
  }

  /** Counts `implementation` as used: code has read it from the double and may call it unobserved. */
  handedOut(double: Double, implementation: unknown): void {
    const answer =
      double.queue.find((each) => each.implementation === implementation) ??
      double.answers?.get(implementation as AnyFunction);
    if (answer) this.countUse(answer);
  }

  read(double: Double): void {
    const usage = this.usageOf(double);
    usage.reads += 1;
    double.timesChecked += 1;
    this.readBefore = usage.period.lastRead;
    usage.period.lastRead = double;
  }

  /** Undoes the last read, which turned out to be the runner's own at the start of a call. */
  unread(double: Double): void {
    const usage = this.usageOf(double);
    usage.reads -= 1;
    double.timesChecked -= 1;
    usage.period.lastRead = this.readBefore;
  }

  /** Only a test's body can clear recorded calls. Clearing by a hook or by the runner's config is ignored. */
  clear(double: Double | 'all'): void {
    const period = this.timeline.now();
    if (period.phase !== 'body' || this.isDisposing) return;
    period.resetInBody = true;
    for (const usage of double === 'all' ? period.usages.values() : [period.usages.get(double)]) {
      if (usage) usage.calls.length = 0;
    }
  }

  /**
   * Drops the once-answers of `holder`, as the runner just did. The next call shows what became of its other answers.
   */
  reset(double: Double, holder: AnyFunction): void {
    if (double.queue.length > 0) this.drop(double, (answer) => answer.holder === holder);
  }

  /** Records `restoreAllMocks`, which may take spies off without telling each of them. */
  restoreAll(): void {
    const period = this.timeline.now();
    period.resetInBody ||= period.phase === 'body';
  }

  resetQueues(): void {
    for (const double of this.queuing) this.drop(double, () => true);
  }

  /** Takes the site of the call that is being made, if it is needed. `awaitsAnswer`: `when` is about to choose one. */
  private trace(usage: Usage, call: Call, awaitsAnswer = false): void {
    const { calls } = usage;
    if (call.traced || calls.length > TRACED_CALLS || !this.keepsCallSites) return;
    if (!this.needsSite(usage, call, awaitsAnswer)) return;
    call.site = this.sites.callerOf(usage.callee as AnyFunction);
    call.traced = true;
    usage.tracedCalls.push(call);
    usage.callsFromOneLine = call.site === calls.at(-2)?.site ? usage.callsFromOneLine + 1 : 1;
  }

  private needsSite(usage: Usage, call: Call, awaitsAnswer: boolean): boolean {
    // A test that clears the double in a loop would otherwise have every call traced.
    if (usage.tracedCalls.length >= MOST_TRACED_CALLS) return false;
    // No rule of the default preset reads where a logger was called from. One place is enough for a failure to show.
    if (usage.double.logs && usage.tracedCalls.length > 0 && !this.keepsSitesInLoops) return false;
    const previous = usage.calls.at(-2);
    // A call that gets another answer is likely to come from another line.
    if (!previous || (previous.answer !== call.answer && !awaitsAnswer)) usage.callsFromOneLine = 0;
    // An answer of `when` pins its arguments wherever the call is made, so one site for it is enough.
    return usage.callsFromOneLine < (usage.isDispatched ? 1 : TRACED_IN_LOOP) || this.keepsSitesInLoops;
  }

  private copyArguments(usage: Usage, args: readonly unknown[]): Snapshot | undefined {
    const { calls, values } = this.copyLimits;
    if (usage.calls.length < calls) return this.takeSnapshot(args, values, (usage.period.segments ??= new WeakMap()));
    usage.hasUncopiedCalls = true;
    return undefined;
  }

  private drop(double: Double, isDropped: (answer: Answer) => boolean): void {
    const usage = this.timeline.now().usages.get(double);
    if (usage && !isLate(usage.period)) (usage.dropped ??= []).push(...double.queue.filter(isDropped));
    double.queue = double.queue.filter((answer) => !isDropped(answer));
    if (double.queue.length === 0) this.queuing.delete(double);
  }

  /** A call found no answer. If the double was given one, only a reset can have removed it. */
  private markWiped(
    { double, dropped, period }: Usage,
    holder: AnyFunction,
    implementation: AnyFunction | undefined,
  ): void {
    if (isLate(period) || (implementation && this.dispatchers.has(implementation))) return;
    if (double.lasting?.holder === holder && !implementation) double.lasting.wiped = true;
    if (dropped) for (const answer of dropped.splice(0)) answer.wiped = true;
  }

  private replaceLasting(answer: Answer): void {
    const previous = answer.double.lasting;
    answer.double.lasting = answer;
    if (previous?.holder !== answer.holder) return;
    // A library's dispatcher may keep the earlier answer as its fallback.
    if (answer.site) previous.overwritten = previous.givenIn.phase !== 'ended' && previous.site !== answer.site;
    else this.countUse(previous);
  }

  private reopenLastCall(usage: Usage): Call | undefined {
    const call = usage.calls.at(-1);
    usage.forwarding = false;
    if (!call) return undefined;
    if (call.answer) call.answer.uses -= 1;
    call.answer = undefined;
    call.unmatched &&= false;
    return call;
  }

  private serve(usage: Usage, call: Call, implementation: AnyFunction): void {
    const { double } = usage;
    const answer =
      this.dequeue(double, implementation) ??
      (double.lasting?.implementation === implementation ? double.lasting : double.answers?.get(implementation));
    if (answer) {
      // A library's dispatcher is also an answer with no site. If it has a fallback, it is not marked as a dispatcher.
      if (!answer.site && this.dispatchers.has(implementation)) call.unmatched = true;
      return this.recordAnswer(usage, call, answer);
    }
    if (!this.dispatchers.has(implementation)) {
      usage.forwarding = this.doubleOf(implementation) === double;
      return;
    }
    const fallback = this.dispatchers.get(implementation);
    if (fallback) this.serve(usage, call, fallback);
    else call.unmatched = true;
  }

  private dequeue(double: Double, implementation: AnyFunction): Answer | undefined {
    const { queue } = double;
    const index = queue.length > 0 ? queue.findIndex((each) => each.implementation === implementation) : -1;
    if (index < 0) return undefined;
    if (queue.length === 1) this.queuing.delete(double);
    return index === 0 ? queue.shift() : queue.splice(index, 1)[0];
  }

  private recordAnswer(usage: Usage, call: Call, answer: Answer): void {
    call.answer = answer;
    this.countUse(answer, usage);
    if (answer.span !== 'once' || answer.givenIn.phase !== 'ended') return;
    usage.leaks.push({ answer, call });
    if (this.timeline.isUntraced(usage.period)) call.stray = true;
  }

  countUse(answer: Answer, usage: Usage = this.usageOf(answer.double)): void {
    answer.uses += 1;
    if (answer.lastServedIn === usage.period) return;
    answer.lastServedIn = usage.period;
    usage.served.push(answer);
  }
}
