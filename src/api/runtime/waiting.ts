import { fakeClockOf } from '../../environment/fake-clock.ts';
import type { Chain, Period } from '../../recording/records.ts';
import type { CheckResult } from './check.ts';
import type { WaitingCount } from './count.ts';
import type { ApiHost } from './host.ts';

const POLL_MS = 2;
/** A fake clock is advanced through the whole wait in this many polls. */
const FAKE_STEPS = 100;
/** Under fake timers, I/O still takes real time, but a fake hour must not take a real one. */
const LONGEST_REAL_WAIT = 1000;

export interface Wait {
  readonly chain: Chain;
  readonly period: Period;
  readonly count: WaitingCount;
  evaluate(): CheckResult;
  /** Records the result, and throws if it is a failure. */
  conclude(result: CheckResult): void;
}

function isDecided({ problem }: CheckResult, { wait, min }: WaitingCount): boolean {
  if (problem) return problem !== 'few';
  // If no call is required, passing at once would check nothing.
  return wait.kind === 'timeout' && min > 0;
}

/** Polls in real time. Returns a plain thenable, since `await` on a native promise cannot be detected. */
export function waitFor({ runner: { global }, realTime }: ApiHost, wait: Wait): Promise<void> {
  const { chain, count } = wait;
  const { ms } = count.wait;
  const clock = fakeClockOf(global);
  const [realStart, fakeStart] = [realTime.now(), clock?.now ?? 0];
  let [isAwaited, isSettled, advanced] = [false, false, 0];
  let timer: NodeJS.Timeout | undefined;

  function isTimeUp(): boolean {
    const realElapsed = realTime.now() - realStart;
    if (!clock || fakeClockOf(global) !== clock) return realElapsed >= ms;
    const left = ms - Math.max(advanced, clock.now - fakeStart);
    if (left <= 0) return realElapsed >= Math.min(ms, LONGEST_REAL_WAIT);
    // Until the test awaits the result, it may be advancing the clock itself.
    const step = isAwaited ? Math.min(Math.ceil(ms / FAKE_STEPS), left) : 0;
    advanced += step;
    if (step > 0) clock.tick(step);
    return false;
  }

  const outcome = new global.Promise<void>((resolve, reject) => {
    const settle = (finish: () => void): void => {
      isSettled = true;
      if (isAwaited) chain.lacks = undefined;
      finish();
    };
    const poll = (): void => {
      try {
        const result = wait.evaluate();
        if (!isDecided(result, count) && !isTimeUp()) return void (timer = realTime.setTimeout(poll, POLL_MS));
        wait.conclude(result);
        settle(resolve);
      } catch (error) {
        settle(() => reject(error));
      }
    };
    poll();
  });
  // A result that is never awaited is reported as `unfinished`, so it must not also be an unhandled rejection.
  outcome.catch(() => undefined);
  chain.lacks = 'await';
  wait.period.cleanUps.push(() => realTime.clearTimeout(timer));

  const awaited = (): Promise<void> => {
    isAwaited = true;
    if (isSettled) chain.lacks = undefined;
    return outcome;
  };
  const thenable: Promise<void> = {
    then: (onPass, onFail) => awaited().then(onPass, onFail),
    catch: (onFail) => awaited().catch(onFail),
    finally: (onEnd) => awaited().finally(onEnd),
    [Symbol.toStringTag]: 'Promise',
  };
  return Object.setPrototypeOf(thenable, global.Promise.prototype) as Promise<void>;
}
