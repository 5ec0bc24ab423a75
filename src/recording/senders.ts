// The one record of commands: for each place in the code that called a double, whether a test could notice the call.
import { isLenient } from './period.ts';
import type { Call, Double, Period, Sender, Usage } from './records.ts';
import type { Site } from './site.ts';

/** How many of the tests that ran a statement are named. */
export const MOST_TESTS = 5;

/** Whether a value is a promise that has not been fulfilled, as far as the platform can tell. */
type IsUnfulfilled = (value: unknown) => boolean;

/** Whether the run shows that a test may depend on `call` although it never examined it. */
function hasEffect(call: Call, { double, calls }: Usage, isUnfulfilled: IsUnfulfilled): boolean {
  const { answer } = call;
  // Real code ran, or an implementation that was set out of our sight.
  if (!answer) return double.origin.endsWith('spy') || (double.had.real && !double.lasting && !double.answers);
  if (answer.bound || !answer.site || /Reject|Throw/.test(answer.method)) return true;
  // Without this call, a later one would get its answer.
  if (answer.span === 'once' && call !== calls.at(-1)) return true;
  return answer.method.includes('ReturnValue') && isUnfulfilled(answer.value);
}

/** A listener that is taken from another mock, which lacks it, arrives as `undefined` after the event's name. */
export const passesFunction = ({ args }: Pick<Call, 'args'>): boolean =>
  args.some((argument) => typeof argument === 'function') || (args.length === 2 && args[1] === undefined);

const createSender = (site: Site): Sender => ({
  site,
  isChecked: false,
  answers: new Map(),
  ran: undefined,
  tests: new Set(),
  testCount: 0,
});

function senderAt(senders: Map<Site, Sender>, site: Site): Sender {
  let sender = senders.get(site);
  if (!sender) senders.set(site, (sender = createSender(site)));
  return sender;
}

/** The senders of one test file. */
export class Senders {
  /** Over all passing tests and all hooks. */
  readonly inFile = new Map<Site, Sender>();
  /** Where each double was called from in earlier tests. */
  private readonly earlier = new WeakMap<Double, Set<Site>>();

  constructor(private readonly isUnfulfilled: IsUnfulfilled) {}

  /** Fills in the senders of a period that has ended, and adds them to those of the file. */
  add(period: Period): void {
    for (const usage of period.usages.values()) this.addUsage(usage);
    if (period.test && !period.passed) return;
    for (const { site, isChecked, hidesCalls, answers, ran } of period.senders.values()) {
      const sender = senderAt(this.inFile, site);
      sender.isChecked ||= isChecked;
      sender.hidesCalls ||= hidesCalls;
      for (const [line, method] of answers) sender.answers.set(line, method);
      if (!ran || !period.test) continue;
      if (!sender.ran || (sender.ran.isLenient && !ran.isLenient)) sender.ran = ran;
      sender.testCount += Number(!sender.tests.has(period.test));
      if (sender.tests.size < MOST_TESTS) sender.tests.add(period.test);
      // A checked call is never shown, so its arguments need not stay alive.
      if (sender.isChecked) sender.ran = { ...sender.ran, call: undefined };
    }
  }

  private addUsage(usage: Usage): void {
    const { double, period, reads, verifications, tracedCalls } = usage;
    if (tracedCalls.length + reads + verifications.length === 0) return;
    // A hook's calls may be examined by any test, and those of a concurrent test may be recorded for another.
    const allExamined = reads > 0 || ((!period.test || period.overlapped) && double.timesChecked > 0);
    const examined = new Set(verifications.flatMap((each) => each.examined ?? each.calls ?? []));
    const hidesCalls = allExamined
      ? usage.calls.some(({ traced }) => !traced)
      : [...examined].some(({ traced }) => !traced);
    const earlier = this.earlier.get(double);
    const examinesEarlier =
      verifications.some((each) => each.examinesEarlierCalls) || (reads > 0 && usage.calls.length === 0);
    for (const site of examinesEarlier && earlier ? earlier : []) senderAt(period.senders, site).isChecked = true;

    for (const call of tracedCalls) {
      const { site, answer } = call;
      if (!site) continue;
      const sender = senderAt(period.senders, site);
      sender.isChecked ||= allExamined || examined.has(call) || hasEffect(call, usage, this.isUnfulfilled);
      sender.hidesCalls ||= hidesCalls;
      // Only its source shows what a function does.
      if (answer?.site && answer.kind === 'real' && !/Value|This|then(Return|Resolve)/.test(answer.method))
        sender.answers.set(answer.site, answer.method);
      if (period.test && !call.late && !call.stray) {
        sender.ran ??= {
          double,
          call,
          passesFunction: passesFunction(call),
          isLenient: double.exemption === 'lenient' || isLenient(period),
        };
      }
      if (double.madeIn !== period) this.earlier.set(double, (this.earlier.get(double) ?? new Set<Site>()).add(site));
    }
  }
}
