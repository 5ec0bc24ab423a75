import type { Method } from '../../environment/native-mock.ts';
import { VERIFYING_LIMITS } from '../../recording/copy-limits.ts';
import type { Chain } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import type { AnswerKind } from '../../source/answers/roles.ts';
import type { Snapshot } from '../../values/snapshot.ts';
import { takeSnapshot } from '../../values/take-snapshot.ts';
import { Dispatcher } from './dispatcher.ts';
import { usageError } from './errors.ts';
import type { ApiHost } from './host.ts';
import { isRest, type Matching } from './matching.ts';
import type { Stubbing } from './stubbing.ts';
import { formatBriefly, type TargetDouble } from './targets.ts';

/** Throws if a `rest(…)` is not the last argument. */
export function checkExpected(host: ApiHost, expected: readonly unknown[], callee: AnyFunction): void {
  const place = expected.findIndex(isRest);
  if (place < 0 || place === expected.length - 1) return;
  throw usageError(host, callee, 'rest() matches the trailing arguments, so it must come last.');
}

/** `when(f)`. */
export class When {
  constructor(
    private readonly matching: Matching,
    private readonly target: TargetDouble,
    private readonly chain: Chain,
  ) {}

  calledWith(...expected: unknown[]): Answers {
    const { matching, target, chain } = this;
    chain.lacks = undefined;
    checkExpected(matching.host, expected, this.calledWith);
    chain.lacks = 'answer';
    return new Answers(matching, target, chain, expected, takeSnapshot(expected, VERIFYING_LIMITS.values));
  }
}

/** `when(f).calledWith(…)`. Promises are created at call time, so an unused rejection is never an unhandled one. */
class Answers {
  private stubbing: Stubbing | undefined;

  constructor(
    private readonly matching: Matching,
    private readonly target: TargetDouble,
    private readonly chain: Chain,
    private readonly expected: readonly unknown[],
    private readonly snapshot: Snapshot | undefined,
  ) {}

  thenReturn(...args: unknown[]): this {
    return this.add('thenReturn', args, () => args[0]);
  }

  thenResolve(...args: unknown[]): this {
    return this.add('thenResolve', args, () => this.matching.host.runner.global.Promise.resolve(args[0]));
  }

  thenReject(...args: unknown[]): this {
    return this.add('thenReject', args, () => this.matching.host.runner.global.Promise.reject(args[0]), 'real');
  }

  thenThrow(...args: unknown[]): this {
    const fail = (): never => {
      throw args[0];
    };
    return this.add('thenThrow', args, fail, 'real');
  }

  thenAnswer(...args: unknown[]): this {
    const [answer] = args;
    if (typeof answer === 'function') return this.add('thenAnswer', args, answer as Method);
    const { host } = this.matching;
    this.chain.lacks = undefined;
    const problem = `thenAnswer() takes a function, and was given ${formatBriefly(host, answer)}. For a value, use thenReturn().`;
    throw usageError(host, this.thenAnswer, problem);
  }

  private add(method: `then${string}` & keyof Answers, args: unknown[], run: Method, kind?: AnswerKind): this {
    const { matching, target, expected } = this;
    const { watcher } = matching.host;
    const { recorder } = watcher;
    this.chain.lacks = undefined;
    if (args.length > 1) {
      const problem = `${method}() takes one answer, and was given ${args.length}. For a sequence, write .${method}(a).${method}(b).`;
      throw usageError(matching.host, this[method], problem);
    }
    const site = recorder.sites.callerOf(this[method]);
    const answer = recorder.give(
      target.double,
      { kind: kind ?? watcher.kindOf(method, args, site), site, method, value: args[0] },
      // Each later answer of a sequence needs its own call, like a once-answer.
      { span: this.stubbing ? 'once' : 'lasting', holder: target.mock, implementation: undefined, bound: expected },
    );
    if (!this.stubbing) {
      this.stubbing = { expected, snapshot: this.snapshot, period: answer.givenIn, steps: [], served: 0 };
      Dispatcher.add(matching, target, this.stubbing);
    }
    this.stubbing.steps.push({ answer, run });
    return this;
  }
}
