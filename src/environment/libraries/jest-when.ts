// Tracks the answers of jest-when. It lists them on the double, and installs a new dispatcher after adding each.
import type { Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import type { NativeMock } from '../native-mock.ts';
import { followCalledFlag } from '../called-flag.ts';
import type { Watcher } from '../watcher.ts';
import { libraryCallBelow } from './library.ts';

interface CallMock {
  id: number;
  matchers: unknown[];
  mockImplementation: unknown;
  once: boolean;
  called: boolean;
}

interface WhenMock {
  callMocks: CallMock[];
  nextCallMockId: number;
  _defaultImplementation?: unknown;
  /** The implementation that it replaced, in version 3 and in version 4. */
  _origMock?: unknown;
  __origMock?: unknown;
}

/** Each is seen again when a reset puts the original implementation back. */
const seen = new WeakSet<CallMock>();
/** These have an answer that another package gave, so a call that uses none of the known ones may still match. */
const untracked = new WeakSet<WhenMock>();

const ownValue = (owner: object, key: string): unknown => Object.getOwnPropertyDescriptor(owner, key)?.value;

const isPredicate = (matcher: unknown): boolean =>
  typeof matcher === 'function' && ownValue(matcher, '_isFunctionMatcher') === true;

/** `hook` is our wrapper of `mockImplementation`, which a library is calling with `dispatcher`. */
export function watchJestWhen(
  watcher: Watcher,
  mock: NativeMock,
  double: Double,
  dispatcher: AnyFunction,
  hook: AnyFunction,
): void {
  const state = ownValue(mock, '__whenMock__') as WhenMock | undefined;
  if (!state || !Array.isArray(state.callMocks)) return;
  const added = state.callMocks.find((each) => each?.id === state.nextCallMockId - 1);
  if (!added || seen.has(added)) return;
  seen.add(added);
  const call = libraryCallBelow(watcher, hook, ['jest-when']);
  if (!call) return void untracked.add(state);
  // A default is a catch-all, which no call has to reach.
  if (added.mockImplementation === state._defaultImplementation) return;
  const { recorder } = watcher;
  const value = call.method.includes('Implementation') ? added.mockImplementation : undefined;
  const kind = call.method.includes('Implementation') ? watcher.kindOf(call.method, [value], call.site) : 'real';
  const span = added.once ? 'once' : 'lasting';
  const storage = { span, holder: mock, implementation: undefined, bound: added.matchers } as const;
  followCalledFlag(watcher, added, recorder.give(double, { ...call, kind, value }, storage));
  const hasFallback =
    untracked.has(state) || Boolean(state._defaultImplementation ?? state._origMock ?? state.__origMock);
  // A diff cannot tell whether a predicate accepts an argument.
  if (!hasFallback && !state.callMocks.some(({ matchers }) => matchers.some(isPredicate)))
    recorder.dispatch(dispatcher, undefined);
}
