import { kindOfAnswer } from '../recording/answer-kind.ts';
import { TRACED_CALLS, type Recorder } from '../recording/recorder.ts';
import type { AnswerSpec, AnswerStorage, Call, Double, Evidence } from '../recording/records.ts';
import type { AnyFunction, CallSite, Site } from '../recording/site.ts';
import type { Timeline } from '../recording/timeline.ts';
import type { AnswerKind } from '../source/answers/roles.ts';
import { Faults } from './faults.ts';
import type { Assertion, NativeMock, TestGlobal } from './native-mock.ts';
import type { OriginalBuiltins } from './realm/original-builtins.ts';
import { functionAt, logsOn, spiedMember } from './spied-member.ts';

/** Lets `when` keep its dispatcher installed on a double. */
export interface StubbingListener {
  /**
   * Called when the test sets a lasting answer. Returns true if that became the stubbings' fallback and must not
   * replace them.
   */
  takesAnswer(mock: NativeMock, implementation: unknown): boolean;
  reset(mock: NativeMock): void;
}

/** Watches what the doubles of both runners have in common: their public methods. */
export class Watcher {
  readonly faults = new Faults();
  /** Whether failed assertions will be reported, so that their values must be kept. */
  keepsFailures = false;
  private needed: ReadonlySet<Evidence> = new Set();
  /** What an extension needs, whatever the rules do. */
  private readonly alsoNeeded = new Set<Evidence>();
  /** The double that a watched matcher is checking. Its reads are ignored meanwhile. */
  matching: Double | undefined;
  /** Set by a matcher that must know whether the native call matcher around it passes. */
  onPass: ((assertion: Assertion) => void) | undefined;
  stubbings: StubbingListener | undefined;
  /** The objects of `mock` and `mockDeep`, which make each member when it is first read. */
  readonly apiMocks = new WeakSet<object>();
  /** Reads an answer's kind from the source. Set for each test file. */
  writtenAnswers: { kindAt(site: CallSite, method: string): AnswerKind } | undefined;
  /** Creates a native mock function for `double`. Set by the runner's hooks. */
  createMock!: (double: Double) => NativeMock;
  /**
   * The answer being set while a shorthand or `fn(implementation)` runs, or `null` while the runner sets one of its
   * own.
   */
  pendingAnswer: AnswerSpec | null | undefined;
  /** True while we replace a double's implementation, which counts neither as an answer nor as runner internals. */
  isInstalling = false;
  /** What the runner installs to make a spy or an automock work. */
  private readonly internal = new WeakSet<object>();

  constructor(
    readonly recorder: Recorder,
    readonly originals: OriginalBuiltins,
    private readonly global: TestGlobal,
  ) {}

  /** Without isolation, one watcher serves many test files. */
  startFile(timeline: Timeline): void {
    this.faults.reset();
    this.alsoNeeded.clear();
    this.recorder.timeline = timeline;
    this.recorder.onCall = undefined;
  }

  /** Sets the evidence that the enabled rules need. */
  collect(needed: ReadonlySet<Evidence>): void {
    this.needed = needed;
    this.recorder.keepsCallSites = this.keepsFailures || this.needs('call-sites') || this.needs('senders');
    this.recorder.keepsSitesInLoops = this.needs('call-sites');
  }

  collectAlso(evidence: Evidence): void {
    this.alsoNeeded.add(evidence);
    this.collect(this.needed);
  }

  needs(evidence: Evidence): boolean {
    return this.needed.has(evidence) || this.alsoNeeded.has(evidence);
  }

  /** Makes each call of a double throw the error that `guard` returns for it, before its implementation runs. */
  guardCalls(guard: (double: Double, call: Call) => Error | undefined): void {
    this.recorder.onCall = (double, call) => {
      const error = guard(double, call);
      if (error) this.faults.throwIntoTest(error);
    };
  }

  /** Describes the answer set by the current call of `callee`, which must be on the stack. */
  answerSpecOf(callee: AnyFunction, method: string, args: readonly unknown[]): AnswerSpec | undefined {
    return this.faults.attempt(() => {
      const site = this.recorder.sites.callerOf(callee);
      return { kind: this.kindOf(method, args, site), site, method, value: args[0] };
    });
  }

  /** The kind of answer that a call of `method` at `site` sets. */
  kindOf(method: string, args: readonly unknown[], site: CallSite | undefined): AnswerKind {
    return kindOfAnswer(method, args, () => {
      const read = (): AnswerKind | undefined => site && this.writtenAnswers?.kindAt(site, method);
      return this.faults.attempt(() => this.originals.use(read)) ?? 'real';
    });
  }

  /**
   * Runs `work`, recording any implementation that it installs as `spec`, or as the runner's own if `spec` is `null`.
   */
  withAnswer<T>(spec: AnswerSpec | null | undefined, work: () => T): T {
    const outer = this.pendingAnswer;
    this.pendingAnswer = spec;
    try {
      return work();
    } finally {
      this.pendingAnswer = outer;
    }
  }

  markInternal(implementation: unknown): void {
    if (typeof implementation === 'function') this.internal.add(implementation);
  }

  isInternal(implementation: object): boolean {
    return this.internal.has(implementation);
  }

  /** Whether the result of `call` is worth following. Only a function can fail in a way that its line does not show. */
  followsResultOf({ answer }: Call, { usage }: Double): boolean {
    return (
      typeof answer?.value === 'function' && (usage?.calls.length ?? 0) <= TRACED_CALLS && this.needs('call-failures')
    );
  }

  read(double: Double): void {
    if (double !== this.matching) this.recorder.read(double);
  }

  unread(double: Double): void {
    if (double !== this.matching) this.recorder.unread(double);
  }

  /** Runs the runner's `spyOn`, and records the spy that it returns. */
  spyOn(args: unknown[], site: Site | undefined, spy: () => unknown): unknown {
    const [owner, key] = args as [object, PropertyKey];
    // Vitest would not find a member that has not been made yet. One that is a double needs no spy, as under Jest.
    const member: unknown = this.apiMocks.has(owner) && !args[2] && Reflect.get(owner, key);
    if (this.recorder.doubleOf(member)) return member;
    const isObject = (typeof owner === 'object' && owner !== null) || typeof owner === 'function';
    if (isObject) this.faults.attempt(() => this.originals.beforeSpy(owner, key));
    const original = functionAt(owner, key, args[2]);
    const mock = this.withAnswer(null, spy);
    const double = this.recorder.doubleOf(mock);
    if (!double) return mock;
    if (double.origin === 'spy' && !double.spiedOn) {
      double.spiedOn = spiedMember(args, original);
      double.logs = logsOn(
        key,
        (other) => (functionAt(owner, other, 'value') ?? functionAt(owner, other, 'get')) !== undefined,
      );
      this.watchDisposal(mock as NativeMock);
    }
    const { console, process } = this.global;
    if (owner === console || (key === 'write' && (owner === process?.stdout || owner === process?.stderr))) {
      double.exemption = 'console';
    }
    this.recorder.respy(double, site);
    return mock;
  }

  /** `using` restores a spy as its block ends. That is clean-up, like a hook's. */
  private watchDisposal(mock: NativeMock): void {
    const { recorder } = this;
    const key = (this.global.Symbol as { dispose?: symbol }).dispose;
    const native = key && mock[key];
    if (typeof native !== 'function') return;
    mock[key as symbol] = function (this: unknown): unknown {
      recorder.isDisposing = true;
      try {
        return native.call(this);
      } finally {
        recorder.isDisposing = false;
      }
    };
  }

  give(double: Double, spec: AnswerSpec | null | undefined, storage: AnswerStorage): void {
    const { implementation } = storage;
    if (spec === null) this.markInternal(implementation);
    if (!spec || (implementation && this.internal.has(implementation))) return;
    // An instance method that forwards its calls to the prototype's is not an answer.
    if (this.recorder.doubleOf(implementation) === double) return;
    // The two are indistinguishable at call time, so only the lasting answer is recorded.
    if (storage.span === 'temporary' && double.lasting?.implementation === implementation) return;
    const callable = typeof implementation === 'function' ? storage : { ...storage, implementation: undefined };
    this.faults.attempt(() => this.recorder.give(double, spec, callable));
  }
}
