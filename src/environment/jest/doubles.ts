// Observes the creation, calls and reads of Jest's doubles, through the ModuleMocker that creates them all.
import type { DoubleInit } from '../../recording/recorder.ts';
import type { Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { followResult } from '../call-results.ts';
import { attachMock } from '../methods.ts';
import { wrapMethod, type NativeMock } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import { checkHooks } from '../self-check.ts';
import type { Watcher } from '../watcher.ts';
import type { Automocks, Metadata } from './automocks.ts';
import type { Mocker } from './internals.ts';

const INTERNALS = ['_makeComponent', '_ensureMockState', '_ensureMockConfig', '_invocationCallCounter'];

/** The function that `whenCalledWith` is about to make. */
interface Branch {
  double: Double;
  bound: readonly unknown[];
}

interface MockState {
  calls: unknown[][];
  results: unknown[];
}

class JestDoubles {
  private making: DoubleInit | undefined;
  /** The double that the next function is made for. */
  private waiting: Double | undefined;
  private branching: Branch | undefined;
  /** Both are absent until a test uses `whenCalledWith`, which saves two lookups per call. */
  private branches: WeakSet<NativeMock> | undefined;
  private dispatchers: WeakSet<AnyFunction> | undefined;

  constructor(
    private readonly mocker: Mocker,
    private readonly watcher: Watcher,
    private readonly automocks: Automocks,
  ) {}

  watchCreation(): void {
    const { mocker, watcher } = this;
    const { sites } = watcher.recorder;
    const making = <T>(init: DoubleInit, work: () => T): T => {
      this.making = init;
      try {
        return work();
      } finally {
        this.making = undefined;
      }
    };
    wrapMethod(mocker, 'fn', (native) => {
      watcher.createMock = (double) => {
        this.waiting = double;
        return native.call(mocker) as NativeMock;
      };
      return function fn(...args) {
        const spec = args[0] ? watcher.answerSpecOf(fn, 'fn', args) : undefined;
        const init: DoubleInit = { origin: 'fn', site: spec ? spec.site : sites.callerOf(fn), method: 'fn' };
        return making(init, () => watcher.withAnswer(spec, () => native.apply(this, args)));
      };
    });
    wrapMethod(mocker, 'spyOn', (native) => {
      return function spyOn(...args) {
        const site = sites.callerOf(spyOn);
        return making({ origin: 'spy', site, method: 'spyOn' }, () =>
          watcher.spyOn(args, site, () => native.apply(this, args)),
        );
      };
    });
    wrapMethod(mocker, '_makeComponent', (native) => (...args) => {
      const made = native.apply(mocker, args);
      const metadata = args[0] as Metadata;
      if (metadata.type === 'function') watcher.faults.attempt(() => this.attach(made as NativeMock, metadata));
      return made;
    });
  }

  /**
   * A call reads the double's state as `mock.calls` does, records its arguments, increments the counter, and then
   * chooses an implementation. So the counter distinguishes a call from a read, without wrapping the double.
   */
  watchCalls(): void {
    const { mocker, watcher } = this;
    let lastMock: NativeMock;
    let lastState: MockState;
    let lastDouble: Double | undefined;
    const ensureState = (mocker as unknown as { _ensureMockState(mock: NativeMock): typeof lastState })
      ._ensureMockState;
    Object.assign(mocker, {
      _ensureMockState: (mock: NativeMock) => {
        lastMock = mock;
        lastDouble = watcher.recorder.doubleOf(mock);
        if (lastDouble) watcher.read(lastDouble);
        return (lastState = ensureState.call(mocker, mock));
      },
    });
    let counter = mocker._invocationCallCounter;
    Object.defineProperty(mocker, '_invocationCallCounter', {
      get: () => counter,
      set: (next: number) => {
        counter = next;
        try {
          if (lastDouble) this.called(lastMock, lastDouble, lastState);
        } catch (error) {
          watcher.faults.note(error);
        }
      },
    });
  }

  /** These bypass the methods of the individual doubles. */
  watchResets(): void {
    const { mocker } = this;
    const { recorder } = this.watcher;
    wrapMethod(mocker, 'clearAllMocks', (native) => () => {
      recorder.clear('all');
      return native.call(mocker);
    });
    wrapMethod(mocker, 'restoreAllMocks', (native) => () => {
      recorder.restoreAll();
      return native.call(mocker);
    });
    wrapMethod(mocker, 'resetAllMocks', (native) => () => {
      recorder.clear('all');
      recorder.resetQueues();
      // Jest 29.5 gives each spy its original again, which is not an answer.
      return this.watcher.withAnswer(null, () => native.call(mocker));
    });
  }

  private attach(mock: NativeMock, metadata: Metadata): void {
    const { watcher, branching, making, waiting } = this;
    this.branching = this.making = this.waiting = undefined;
    if (branching) {
      (this.branches ??= new WeakSet()).add(mock);
      return attachMock(watcher, mock, branching.double, branching.bound);
    }
    const double =
      waiting ??
      this.automocks.doubleFor(metadata) ??
      watcher.recorder.create(making ?? { origin: 'fn', site: undefined, method: 'fn' });
    // An automock of a module that contains doubles copies their implementations.
    if (metadata.mockImpl) double.had.real = true;
    attachMock(watcher, mock, double);
    wrapMethod(mock, 'whenCalledWith', (native) => (...bound) => {
      this.branching = { double, bound };
      const branch = native.apply(mock, bound);
      const dispatcher = this.mocker._ensureMockConfig(mock).mockImpl;
      if (dispatcher) (this.dispatchers ??= new WeakSet()).add(dispatcher);
      return branch;
    });
  }

  private called(mock: NativeMock, double: Double, { calls, results }: MockState): void {
    const { recorder } = this.watcher;
    const args = calls[calls.length - 1] ?? [];
    this.watcher.unread(double);
    const config = this.mocker._ensureMockConfig(mock);
    const next = config.specificMockImpls[0] ?? config.mockImpl;
    if (this.branches?.has(mock)) return void recorder.forward(double, args, next);
    const dispatches = next !== undefined && this.dispatchers?.has(next);
    const implementation = (dispatches ? config.fallbackImpl : next) ?? (mock._protoImpl as AnyFunction | undefined);
    const call = recorder.call(double, mock, args, implementation);
    if (dispatches && !implementation) call.unmatched = true;
    if (this.watcher.followsResultOf(call, double)) followResult(call, results, results.length - 1);
  }
}

/**
 * Replacing a field with an accessor puts an object in dictionary mode, where V8 calls the setter by its slowest path.
 * V8 restores fast properties once the object is a constructor's prototype and has been read through an instance.
 */
function restoreFastLayout(object: object): void {
  function Subclass(): void {}
  Subclass.prototype = object;
  const instance = Reflect.construct(Subclass, []) as { absent?: unknown };
  const read = (): string => typeof instance.absent;
  for (let count = 0; count < 30; count += 1) read();
}

/** Each test file has its own mocker, and they share a class. */
const checkedClasses = new WeakSet<object>();

function checkOnce(mocker: Mocker, watcher: Watcher): void {
  if (checkedClasses.has(mocker.constructor)) return;
  checkHooks(watcher, {
    runner: 'Jest',
    mock: mocker.fn(),
    aroundCalls(calls) {
      const counter = mocker._invocationCallCounter;
      calls();
      mocker._invocationCallCounter = counter;
    },
  });
  checkedClasses.add(mocker.constructor);
}

export function watchJestDoubles(mocker: Mocker, watcher: Watcher, automocks: Automocks): void {
  requireInternals('Jest', mocker, INTERNALS);
  const doubles = new JestDoubles(mocker, watcher, automocks);
  doubles.watchCreation();
  doubles.watchCalls();
  doubles.watchResets();
  restoreFastLayout(mocker);
  checkOnce(mocker, watcher);
}
