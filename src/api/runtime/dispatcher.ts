import { answerBehind, installImplementation, lastingImplementation } from '../../environment/implementations.ts';
import type { Method, NativeMock } from '../../environment/native-mock.ts';
import type { StubbingListener } from '../../environment/watcher.ts';
import type { Period } from '../../recording/records.ts';
import { commit } from './captures.ts';
import type { Matching } from './matching.ts';
import { refuseCall } from './mismatch.ts';
import { StubbingIndex } from './stubbing-index.ts';
import { findMatch, type Stubbing } from './stubbing.ts';
import type { TargetDouble } from './targets.ts';

/** Up to this many, comparing each stubbing is faster than an index. */
const FEW_STUBBINGS = 8;

// Keyed by `mockClear`, which is the same for a double and for a library's proxy around it.
const dispatchers = new WeakMap<object, Dispatcher>();
const resetSinceAnswer = new WeakSet<object>();
const keyOf = (mock: NativeMock): object => mock.mockClear as object;

export const stubbingListener: StubbingListener = {
  takesAnswer(mock, implementation) {
    resetSinceAnswer.delete(keyOf(mock));
    return dispatchers.get(keyOf(mock))?.takeFallback(implementation) ?? false;
  },
  reset(mock) {
    resetSinceAnswer.add(keyOf(mock));
    dispatchers.delete(keyOf(mock));
  },
};

/** Concurrent tests may share a double, but not their stubbings. */
const visibleIn = (period: Period, stubbings: readonly Stubbing[]): readonly Stubbing[] =>
  period.overlapped ? stubbings.filter((stubbing) => !stubbing.period.test || stubbing.period === period) : stubbings;

/** A double's implementation while it has stubbings. */
export class Dispatcher {
  private stubbings: Stubbing[] = [];
  private index: StubbingIndex | undefined;
  private readonly implementation: Method;
  /** The implementation that the dispatcher replaced, which is restored afterwards. */
  private displaced: Method | undefined;

  static add(matching: Matching, target: TargetDouble, stubbing: Stubbing): void {
    const known = dispatchers.get(keyOf(target.mock));
    const dispatcher = known?.isInstalled() ? known : new Dispatcher(matching, target);
    const { period } = stubbing;
    if (dispatcher.stubbings.at(-1)?.period !== period) period.cleanUps.push(() => dispatcher.endStubbingsOf(period));
    dispatcher.stubbings.push(stubbing);
    matching.host.watcher.recorder.usageOf(target.double).isDispatched = true;
  }

  private constructor(
    private readonly matching: Matching,
    private readonly target: TargetDouble,
  ) {
    const { watcher } = matching.host;
    const { mock, double } = target;
    const serve = this.serve.bind(this);
    this.implementation = function dispatch(...args) {
      return serve(this, args, new.target as unknown as Method | undefined);
    };
    const current = lastingImplementation(watcher, mock, double);
    const recorded = resetSinceAnswer.has(keyOf(mock)) ? undefined : (double.lasting?.implementation as Method);
    this.displace(current === 'hidden' ? recorded : current);
    installImplementation(watcher, mock, this.implementation);
    dispatchers.set(keyOf(mock), this);
  }

  takeFallback(implementation: unknown): boolean {
    // Restoring the result of `getMockImplementation` does not set a fallback.
    if (implementation === this.implementation || !this.isInstalled()) return false;
    this.displace(typeof implementation === 'function' ? (implementation as Method) : undefined);
    return true;
  }

  private displace(implementation: Method | undefined): void {
    this.displaced = implementation;
    // Vitest 5 gives instances of a double the prototype of its implementation.
    this.implementation.prototype = implementation?.prototype as unknown;
  }

  /** Jest's `resetAllMocks` does not notify the doubles, and another library may have installed its own dispatcher. */
  private isInstalled(): boolean {
    const { mock, double } = this.target;
    const current = lastingImplementation(this.matching.host.watcher, mock, double);
    return current === this.implementation || (current === 'hidden' && dispatchers.get(keyOf(mock)) === this);
  }

  private endStubbingsOf(period: Period): void {
    const { length } = this.stubbings;
    this.stubbings = this.stubbings.filter((stubbing) => stubbing.period !== period);
    this.index = undefined;
    if (length === 0 || this.stubbings.length > 0 || !this.isInstalled()) return;
    installImplementation(this.matching.host.watcher, this.target.mock, this.displaced);
    dispatchers.delete(keyOf(this.target.mock));
  }

  private candidatesFor(args: readonly unknown[]): readonly Stubbing[] {
    // A tester may hold any two values to be equal.
    if (this.stubbings.length <= FEW_STUBBINGS || this.matching.hasTesters) return this.stubbings;
    return (this.index ??= new StubbingIndex(this.stubbings)).candidatesFor(args);
  }

  private serve(self: unknown, args: unknown[], newTarget: Method | undefined): unknown {
    const { matching, target } = this;
    const { watcher } = matching.host;
    const { recorder } = watcher;
    const { period, calls } = recorder.usageOf(target.double);
    const call = calls.at(-1);
    const match = findMatch(matching, visibleIn(period, this.candidatesFor(args)), args);
    if (match) {
      const { stubbing, captures } = match;
      const { answer, run } = stubbing.steps[
        Math.min(stubbing.served, stubbing.steps.length - 1)
      ] as Stubbing['steps'][0];
      stubbing.served += 1;
      commit(captures, call?.args ?? args);
      recorder.matched(answer);
      return Reflect.apply(run, self, args);
    }

    const fallback = answerBehind(watcher, target.mock, target.double, this.displaced);
    if (call) recorder.forward(target.double, call.forwardedArgs ?? call.args, fallback);
    if (!fallback) return refuseCall(matching, visibleIn(period, this.stubbings), args, call, target.mock);
    // Vitest constructs a double's implementation, and Jest only calls it.
    return newTarget ? Reflect.construct(fallback, args, newTarget) : Reflect.apply(fallback, self, args);
  }
}
