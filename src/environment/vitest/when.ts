// Tracks the answers of Vitest 5's `vi.when`.
import type { Answer, AnswerSpec, Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { followCalledFlag } from '../called-flag.ts';
import { wrapMethod, type Method, type NativeMock, type TestGlobal } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';

/** The state that `vi.when` keeps for one answer. It sets `called` when the answer is used. */
interface Action {
  called: boolean;
  times: number;
}

/** The action is private to `vi.when`, so it can only be captured as it is pushed onto its list. */
function captureAction(global: TestGlobal, give: () => unknown): [unknown, Action | undefined] {
  const { prototype } = global.Array;
  const { push } = prototype;
  let action: Action | undefined;
  prototype.push = function (this: unknown[], ...items: unknown[]) {
    if (Object.hasOwn(Object(items[0]) as object, 'remaining')) action ??= items[0] as Action;
    return push.apply(this, items);
  };
  try {
    return [give(), action];
  } finally {
    prototype.push = push;
  }
}

function follow(
  watcher: Watcher,
  action: Action,
  double: Double,
  spec: AnswerSpec,
  holder: NativeMock,
  bound: unknown[],
): Answer {
  const span = action.times === 1 ? 'once' : 'lasting';
  const answer = watcher.recorder.give(double, spec, { span, holder, implementation: undefined, bound });
  followCalledFlag(watcher, action, answer);
  return answer;
}

function watchChain(watcher: Watcher, global: TestGlobal, chain: object, mock: NativeMock, double: Double): void {
  const answers: Answer[] = [];
  // Only `toHaveBeenExhausted` asks. A test that passes with its negation wants an answer left over.
  wrapMethod(chain, '_getDiagnostics', (native) => () => {
    for (const answer of answers) if (answer.uses === 0) watcher.recorder.countUse(answer);
    return native();
  });
  wrapMethod(chain, 'calledWith', (calledWith) => (...bound) => {
    const link = calledWith(...bound) as object;
    for (const name of Object.keys(link).filter((key) => /^then[A-Z]/.test(key))) {
      wrapMethod(link, name, (native) => {
        const then: Method = (...args) => {
          const spec = watcher.answerSpecOf(then, name, args);
          const [result, action] = captureAction(global, () => native(...args));
          if (spec && action)
            watcher.faults.attempt(() => answers.push(follow(watcher, action, double, spec, mock, bound)));
          return result;
        };
        return then;
      });
    }
    return link;
  });
}

export function watchWhen(vi: object, watcher: Watcher, global: TestGlobal): void {
  wrapMethod(vi, 'when', (native) => (...args) => {
    const [mock, options] = args as [NativeMock, { onUnmatched?: unknown } | undefined];
    const double = watcher.recorder.doubleOf(mock);
    if (!double) return native.apply(vi, args);
    return watcher.withAnswer(null, () => {
      const current = mock.getMockImplementation as () => AnyFunction | undefined;
      const earlier = current();
      let dispatcher: unknown;
      const { mockImplementation } = mock;
      wrapMethod(mock, 'mockImplementation', (give) => (implementation) => give((dispatcher = implementation)));
      try {
        const chain = native.apply(vi, args) as object;
        const unmatched = options?.onUnmatched;
        const fallback =
          typeof unmatched === 'function' ? (unmatched as AnyFunction) : unmatched === 'throw' ? undefined : earlier;
        watcher.recorder.dispatch(dispatcher as AnyFunction, fallback);
        watchChain(watcher, global, chain, mock, double);
        return chain;
      } finally {
        mock.mockImplementation = mockImplementation;
      }
    });
  });
}
