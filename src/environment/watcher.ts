import type { Settings } from '../config/settings.ts';
import type { RuleName } from '../findings/catalog.ts';
import { kindOfAnswer } from '../ledger/answer-kind.ts';
import type { AnswerKind, AnyFunction, Double, Offer, Slot } from '../ledger/entries.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { CallSite, Site } from '../ledger/site.ts';
import type { Shield } from '../realm/shield.ts';
import type { Assertion } from './assertions.ts';
import { Faults } from './faults.ts';
import { watchMethods } from './methods.ts';
import type { TestGlobal } from './runner.ts';

export type Method = (this: unknown, ...args: unknown[]) => unknown;
/** A runner's double: a function with methods. */
export type NativeMock = Method & Record<PropertyKey, unknown>;

export const isNativeMock = (value: unknown): value is NativeMock =>
  typeof value === 'function' && Object.getOwnPropertyDescriptor(value, '_isMockFunction')?.value === true;

/** Replaces `owner[key]` with what `wrap` makes of it, if it is there. */
export function wrapMethod(owner: object, key: string, wrap: (native: Method) => Method): void {
  const methods = owner as Record<string, unknown>;
  const native = methods[key];
  if (typeof native === 'function') methods[key] = wrap(native as Method);
}

/** How `when` keeps its place on a double. */
export interface StubbingListener {
  /** The test gives `mock` a lasting answer. True if that became the fallback of its stubbings, and must not replace them. */
  takesAnswer(mock: NativeMock, implementation: unknown): boolean;
  reset(mock: NativeMock): void;
}

/** Watches what the doubles of both runners have in common: their public methods. */
export class Watcher {
  readonly faults = new Faults();
  /** Someone will show failed assertions, so their values are worth keeping. */
  keepsFailures = false;
  private levels: Partial<Settings['levels']> = {};
  /** The double under a matcher that we follow, whose reads are therefore no news. */
  matching: Double | undefined;
  /** Set by a matcher that must know whether the native call matcher around it passes. */
  onPass: ((assertion: Assertion) => void) | undefined;
  stubbings: StubbingListener | undefined;
  /** Reads an answer's kind from the source. Set for each test file. */
  writtenAnswers: { kindAt(site: CallSite, method: string): AnswerKind } | undefined;
  /** Makes a native function that stands for `double`. Set by the runner's hooks. */
  createMock!: (double: Double) => NativeMock;
  /** The answer being given, while a shorthand or `fn(implementation)` runs. `null` while the runner gives one of its own. */
  offer: Offer | null | undefined;
  /** We are changing a double's implementation ourselves, which is neither an answer nor the runner's plumbing. */
  isInstalling = false;
  /** What the runner installs to make a spy or an automock work. */
  private readonly plumbing = new WeakSet<object>();

  constructor(
    readonly ledger: Ledger,
    readonly shield: Shield,
    private readonly global: TestGlobal,
  ) {}

  follow({ levels }: Settings): void {
    this.levels = levels;
    this.ledger.keepsCallSites = this.keepsFailures || this.needs('partial-mock');
  }

  /** A rule that is off needs no evidence. */
  needs(rule: RuleName): boolean {
    return this.levels[rule] !== 'off';
  }

  /** The offer that a call of `callee`, which must be running, makes. */
  offerOf(callee: AnyFunction, method: string, args: readonly unknown[]): Offer | undefined {
    return this.faults.attempt(() => {
      const site = this.ledger.sites.callerOf(callee);
      return { kind: this.kindOf(method, args, site), site, method, value: args[0] };
    });
  }

  /** The kind of answer that a call of `method` at `site` gives. */
  kindOf(method: string, args: readonly unknown[], site: CallSite | undefined): AnswerKind {
    return kindOfAnswer(method, args, () => {
      const read = (): AnswerKind | undefined => site && this.writtenAnswers?.kindAt(site, method);
      return this.faults.attempt(() => this.shield.around(read)) ?? 'real';
    });
  }

  /** Runs `work`. An implementation that it installs is `offer`, or with `null` is the runner's own. */
  offering<T>(offer: Offer | null | undefined, work: () => T): T {
    const outer = this.offer;
    this.offer = offer;
    try {
      return work();
    } finally {
      this.offer = outer;
    }
  }

  markPlumbing(implementation: unknown): void {
    if (typeof implementation === 'function') this.plumbing.add(implementation);
  }

  isPlumbing(implementation: object): boolean {
    return this.plumbing.has(implementation);
  }

  read(double: Double): void {
    if (double !== this.matching) this.ledger.read(double);
  }

  unread(double: Double): void {
    if (double !== this.matching) this.ledger.unread(double);
  }

  /** Runs the runner's `spyOn`, and books what it gives back. */
  spyOn(args: unknown[], site: Site | undefined, spy: () => unknown): unknown {
    const [owner, key] = args as [object, PropertyKey];
    const isObject = (typeof owner === 'object' && owner !== null) || typeof owner === 'function';
    if (isObject) this.faults.attempt(() => this.shield.beforeSpy(owner, key));
    const mock = this.offering(null, spy);
    const double = this.ledger.doubleOf(mock);
    if (!double) return mock;
    const { console, process } = this.global;
    if (owner === console || (key === 'write' && (owner === process.stdout || owner === process.stderr))) {
      double.exemption = 'console';
    }
    this.ledger.respy(double, site);
    return mock;
  }

  /** Makes `mock` stand for `double`. With `bound`, its answers are the double's answers for those arguments. */
  adopt(mock: NativeMock, double: Double, bound?: readonly unknown[]): void {
    const { ledger } = this;
    watchMethods(this, mock, double, bound);
    ledger.register(mock, double);
    // A library may hide the double behind a proxy, but its methods still lead to it.
    ledger.register(mock.mockClear as AnyFunction, double);
  }

  give(double: Double, offer: Offer | null | undefined, slot: Slot): void {
    const { implementation } = slot;
    if (offer === null) this.markPlumbing(implementation);
    if (!offer || (implementation && this.plumbing.has(implementation))) return;
    // An instance's method that hands its calls on to the prototype's gives no answer of its own.
    if (this.ledger.doubleOf(implementation) === double) return;
    // Calls cannot tell the two apart, so the lasting answer stands for both.
    if (slot.span === 'temporary' && double.lasting?.implementation === implementation) return;
    const callable = typeof implementation === 'function' ? slot : { ...slot, implementation: undefined };
    this.faults.attempt(() => this.ledger.give(double, offer, callable));
  }
}
