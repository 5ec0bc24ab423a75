import type { Call, Chain } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { commit } from './captures.ts';
import { CallCheck, type CheckResult } from './check.ts';
import type { CallCount, WaitingCount } from './count.ts';
import { stackBelow, usageError } from './errors.ts';
import { failureError } from './failure.ts';
import type { ApiHost } from './host.ts';
import type { Matching } from './matching.ts';
import type { Order } from './order.ts';
import type { SeenCall } from './seen-calls.ts';
import type { TargetDouble } from './targets.ts';
import { describeFailure } from './verify-wording.ts';
import { waitFor } from './waiting.ts';
import { checkExpected } from './when.ts';

const verified = new WeakSet<object>();
export const wasVerified = ({ args, record }: SeenCall): boolean => verified.has(record ?? args);

export function countAssertion({ runner, watcher }: ApiHost): void {
  for (const counter of runner.assertionCounters(watcher.recorder.timeline.now().test)) counter.assertionCalls += 1;
}

/** `verify(f, count)`. */
export class Verify {
  constructor(
    private readonly matching: Matching,
    private readonly target: TargetDouble,
    private readonly chain: Chain,
    private readonly count: CallCount | WaitingCount,
    private readonly order: Order | undefined,
  ) {}

  calledWith(...expected: unknown[]): Promise<void> | undefined {
    this.chain.lacks = undefined;
    checkExpected(this.matching.host, expected, this.calledWith);
    return this.run(expected, this.calledWith);
  }

  called(...stray: unknown[]): Promise<void> | undefined {
    this.chain.lacks = undefined;
    if (stray.length === 0) return this.run(undefined, this.called);
    throw usageError(
      this.matching.host,
      this.called,
      'called() takes no arguments. Use calledWith(…) to specify them.',
    );
  }

  private run(expected: readonly unknown[] | undefined, callee: AnyFunction): Promise<void> | undefined {
    const { matching, target, chain, count, order } = this;
    const { host } = matching;
    const period = host.watcher.recorder.timeline.now();
    countAssertion(host);
    const check = new CallCheck(matching, target, period, count, expected);
    const evaluate = (): CheckResult => (order ? order.evaluate(check) : check.evaluate());
    if (!('wait' in count)) return void this.conclude(check, evaluate(), () => stackBelow(host, callee)());
    const frames = stackBelow(host, callee);
    return waitFor(host, { chain, period, count, evaluate, conclude: (last) => this.conclude(check, last, frames) });
  }

  private conclude(check: CallCheck, result: CheckResult, frames: () => string): void {
    const { host } = this.matching;
    const { recorder } = host.watcher;
    const { double } = this.target;
    const { site } = this.chain;
    if (result.problem || result.calls.some((call) => check.compare(call).doubt)) {
      // Even if the test swallows the failure, it has inspected the calls.
      recorder.read(double);
      throw failureError(host, check.period, frames, () => describeFailure(check, result, site));
    }
    const calls: Call[] = [];
    for (const call of result.matched) {
      commit(check.compare(call).captures ?? [], call.args);
      verified.add(call.record ?? call.args);
      if (call.record) calls.push(call.record);
    }
    for (const { args, record } of this.order?.advance(check, result) ?? []) verified.add(record ?? args);
    const { expected, count } = check;
    recorder.usageOf(double).verifications.push({
      matcher: 'verify',
      negated: false,
      expected: expected ?? [],
      site,
      calls,
      count: { min: count.min, max: count.max },
      withArguments: expected !== undefined,
      isRestored: double.spiedOn?.isRestored(),
    });
  }
}
