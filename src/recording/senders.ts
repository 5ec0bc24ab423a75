// The one record of commands: for each place in the code that called a double, whether a test could notice the call.
import { isLenient } from './period.ts';
import type { Call, Double, Period, Sender, Usage } from './records.ts';
import type { Site } from './site.ts';
import type { Test } from './test-tree.ts';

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
  hidesCalls: false,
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

/** Which calls of a usage a test has examined. */
interface Examination {
  readonly calls: ReadonlySet<Call> | 'all';
  /** The sites of some of those calls were not recorded. */
  readonly hidesCalls: boolean;
  readonly seesEarlierCalls: boolean;
}

const UNEXAMINED: Examination = { calls: new Set(), hidesCalls: false, seesEarlierCalls: false };

function examinationOf({ double, period, reads, verifications, calls }: Usage): Examination {
  // A hook's calls may be examined by any test, and those of a concurrent test may be recorded for another.
  const seesAll = reads > 0 || ((!period.test || period.overlapped) && double.timesChecked > 0);
  const examined = seesAll ? calls : verifications.flatMap((each) => each.examined ?? each.calls ?? []);
  return {
    calls: seesAll ? 'all' : new Set(examined),
    hidesCalls: examined.some(({ traced }) => !traced),
    seesEarlierCalls: verifications.some((each) => each.examinesEarlierCalls) || (reads > 0 && calls.length === 0),
  };
}

/** Adds what one period shows of a sender to what is known of it in the file. */
function merge(inFile: Sender, { isChecked, hidesCalls, answers, ran }: Sender, test: Test | undefined): void {
  inFile.isChecked ||= isChecked;
  inFile.hidesCalls ||= hidesCalls;
  answers.forEach((method, line) => inFile.answers.set(line, method));
  if (!ran || !test) return;
  if (!inFile.ran || (inFile.ran.isLenient && !ran.isLenient)) inFile.ran = ran;
  inFile.testCount += Number(!inFile.tests.has(test));
  if (inFile.tests.size < MOST_TESTS) inFile.tests.add(test);
  // A checked call is never shown, so its arguments need not stay alive.
  if (inFile.isChecked && inFile.ran.call) inFile.ran = { ...inFile.ran, call: undefined };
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
    period.usages.forEach((usage) => {
      if (usage.tracedCalls.length + usage.reads + usage.verifications.length > 0) this.addUsage(usage);
    });
    if (period.test && !period.passed) return;
    period.senders.forEach((sender, site) => merge(senderAt(this.inFile, site), sender, period.test));
  }

  private addUsage(usage: Usage): void {
    const { double, period } = usage;
    const examination =
      double.timesChecked + usage.reads + usage.verifications.length > 0 ? examinationOf(usage) : UNEXAMINED;
    if (examination.seesEarlierCalls)
      this.earlier.get(double)?.forEach((site) => (senderAt(period.senders, site).isChecked = true));
    usage.tracedCalls.forEach((call) => call.site && this.addCall(call, call.site, usage, examination));
  }

  private addCall(call: Call, site: Site, usage: Usage, { calls, hidesCalls }: Examination): void {
    const { double, period } = usage;
    const { answer } = call;
    const sender = senderAt(period.senders, site);
    sender.isChecked ||= calls === 'all' || calls.has(call) || hasEffect(call, usage, this.isUnfulfilled);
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
