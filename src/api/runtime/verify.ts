import type { Call, Chain } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { commit } from './captures.ts';
import { Check, type Tally } from './check.ts';
import type { CallCount, WaitingCount } from './count.ts';
import { stackBelow, usageError } from './errors.ts';
import { failureError } from './failure.ts';
import type { ApiHost } from './host.ts';
import type { Matching } from './matching.ts';
import type { Order } from './order.ts';
import type { SeenCall } from './seen-calls.ts';
import type { Subject } from './subjects.ts';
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
    private readonly subject: Subject,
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
    throw usageError(this.matching.host, this.called, 'called() takes no arguments. Use calledWith(…) to state them.');
  }

  private run(expected: readonly unknown[] | undefined, callee: AnyFunction): Promise<void> | undefined {
    const { matching, subject, chain, count, order } = this;
    const { host } = matching;
    const period = host.watcher.recorder.timeline.now();
    countAssertion(host);
    const check = new Check(matching, subject, period, count, expected);
    const tally = (): Tally => (order ? order.tally(check) : check.tally());
    if (!('wait' in count)) return void this.conclude(check, tally(), () => stackBelow(host, callee)());
    const frames = stackBelow(host, callee);
    return waitFor(host, { chain, period, count, tally, conclude: (last) => this.conclude(check, last, frames) });
  }

  private conclude(check: Check, tally: Tally, frames: () => string): void {
    const { host } = this.matching;
    const { recorder } = host.watcher;
    const { double } = this.subject;
    const { site } = this.chain;
    if (tally.fault) {
      // Even if the test swallows the failure, it has inspected the calls.
      recorder.read(double);
      throw failureError(host, check.period, frames, () => describeFailure(check, tally, site));
    }
    const calls: Call[] = [];
    for (const call of tally.matched) {
      commit(check.compare(call).captures ?? [], call.args);
      verified.add(call.record ?? call.args);
      if (call.record) calls.push(call.record);
    }
    for (const { args, record } of this.order?.advance(check, tally) ?? []) verified.add(record ?? args);
    const { expected, count } = check;
    recorder.usageOf(double).verifications.push({
      matcher: 'verify',
      negated: false,
      expected: expected ?? [],
      site,
      mutated: undefined,
      calls,
      count: { min: count.min, max: count.max },
      withArguments: expected !== undefined,
    });
  }
}
