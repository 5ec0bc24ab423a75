// Tracks the answers of vitest-when. It installs one dispatcher on a double, and keeps its behaviours on that.
import type { Answer, Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { answerBehind, lastingImplementation } from '../implementations.ts';
import { wrapMethod, type Method, type NativeMock } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';
import { libraryCallBelow } from './library.ts';

const STACK_KEY = /^(vitest-when:)?behaviors$/;

interface Entry {
  args: unknown[];
  maxCallCount: number | undefined;
}

interface BehaviorStack {
  /** The newest come first. */
  getAll(): Entry[];
}

function hasFallback(watcher: Watcher, mock: NativeMock, double: Double): boolean {
  const current = lastingImplementation(watcher, mock, double);
  return current === 'hidden' || answerBehind(watcher, mock, double, current) !== undefined;
}

/** `hook` is our wrapper of `mockImplementation`, which a library is calling with `dispatcher`. */
export function watchVitestWhen(
  watcher: Watcher,
  mock: NativeMock,
  double: Double,
  dispatcher: AnyFunction,
  hook: AnyFunction,
): void {
  const key = Object.getOwnPropertySymbols(dispatcher).find(({ description }) => STACK_KEY.test(description ?? ''));
  if (!key || !libraryCallBelow(watcher, hook, ['vitest-when'])) return;
  const { recorder, faults } = watcher;
  const stack = Reflect.get(dispatcher, key) as BehaviorStack;
  const answers = new WeakMap<object, Answer>();
  if (!hasFallback(watcher, mock, double)) recorder.dispatch(dispatcher, undefined);

  // The values of `thenReturn(1, 2)` are one answer, since a finding is about a line.
  const record = (add: AnyFunction, entries: Entry[], values: unknown[]): void => {
    const [first] = entries;
    if (!first) return;
    const call = libraryCallBelow(watcher, add, ['vitest-when']) ?? { site: undefined, method: 'when' };
    const given = values.length > 1 ? [values] : values;
    const spec = { ...call, kind: watcher.kindOf(call.method, given, call.site), value: values[0] };
    const span = entries.length === 1 && first.maxCallCount === 1 ? 'once' : 'lasting';
    const answer = recorder.give(double, spec, { span, holder: mock, implementation: undefined, bound: first.args });
    for (const entry of entries) answers.set(entry, answer);
  };

  wrapMethod(stack, 'bindArgs', (bindArgs) => (...args) => {
    const adders = bindArgs(...args) as object;
    for (const name of Object.keys(adders)) {
      wrapMethod(adders, name, (native) => {
        const add: Method = (values) => {
          const before = stack.getAll().length;
          native(values);
          faults.attempt(() => record(add, stack.getAll().slice(0, -before || undefined), values as unknown[]));
        };
        return add;
      });
    }
    return adders;
  });
  wrapMethod(stack, 'use', (use) => (args) => {
    const entry = use(args) as Entry | undefined;
    const answer = entry && answers.get(entry);
    if (answer) faults.attempt(() => recorder.matched(answer));
    return entry;
  });
}
