// Sees Jest's doubles being made, called and read, through the ModuleMocker that they all come from.
import type { AnyFunction, Double } from '../../ledger/entries.ts';
import type { Birth } from '../../ledger/ledger.ts';
import { requireInternals } from '../runner.ts';
import { wrapMethod, type NativeMock, type Watcher } from '../watcher.ts';
import type { Automocks, Metadata } from './automocks.ts';

interface MockConfig {
  mockImpl?: AnyFunction;
  specificMockImpls: (AnyFunction | undefined)[];
  /** From Jest 30.5, behind `whenCalledWith`. */
  fallbackImpl?: AnyFunction;
}

export interface Mocker {
  _invocationCallCounter: number;
  _ensureMockConfig(mock: NativeMock): MockConfig;
}

const INTERNALS = ['_makeComponent', '_ensureMockState', '_ensureMockConfig', '_invocationCallCounter'];

/** The function that `whenCalledWith` is about to make. */
interface Branch {
  double: Double;
  bound: readonly unknown[];
}

class JestDoubles {
  private making: Birth | undefined;
  /** The double that the next function is made for. */
  private waiting: Double | undefined;
  private branching: Branch | undefined;
  /** Both are absent until a test uses `whenCalledWith`, which saves each call two look-ups. */
  private branches: WeakSet<NativeMock> | undefined;
  private dispatchers: WeakSet<AnyFunction> | undefined;

  constructor(
    private readonly mocker: Mocker,
    private readonly watcher: Watcher,
    private readonly automocks: Automocks,
  ) {}

  watchBirths(): void {
    const { mocker, watcher } = this;
    const { sites } = watcher.ledger;
    const making = <T>(birth: Birth, work: () => T): T => {
      this.making = birth;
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
        const offer = args[0] ? watcher.offerOf(fn, 'fn', args) : undefined;
        const birth: Birth = { origin: 'fn', site: offer ? offer.site : sites.callerOf(fn), method: 'fn' };
        return making(birth, () => watcher.offering(offer, () => native.apply(this, args)));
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
      if (metadata.type === 'function') watcher.faults.attempt(() => this.adopt(made as NativeMock, metadata));
      return made;
    });
  }

  /**
   * A call reads the double's state as `mock.calls` does, records its arguments, and then takes a number from the counter,
   * before it picks an implementation. So the counter tells a call from a read, and nothing wraps the double itself.
   */
  watchCalls(): void {
    const { mocker, watcher } = this;
    let lastMock: NativeMock;
    let lastState: { calls: unknown[][] };
    let lastDouble: Double | undefined;
    const ensureState = (mocker as unknown as { _ensureMockState(mock: NativeMock): typeof lastState })
      ._ensureMockState;
    Object.assign(mocker, {
      _ensureMockState: (mock: NativeMock) => {
        lastMock = mock;
        lastDouble = watcher.ledger.doubleOf(mock);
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
          if (lastDouble) this.called(lastMock, lastDouble, lastState.calls[lastState.calls.length - 1] ?? []);
        } catch (error) {
          watcher.faults.note(error);
        }
      },
    });
  }

  /** These call no method of any double. */
  watchResets(): void {
    const { mocker } = this;
    const { ledger } = this.watcher;
    wrapMethod(mocker, 'clearAllMocks', (native) => () => {
      ledger.clear('all');
      return native.call(mocker);
    });
    wrapMethod(mocker, 'resetAllMocks', (native) => () => {
      ledger.clear('all');
      ledger.resetQueues();
      return native.call(mocker);
    });
  }

  private adopt(mock: NativeMock, metadata: Metadata): void {
    const { watcher, branching, making, waiting } = this;
    this.branching = this.making = this.waiting = undefined;
    if (branching) {
      (this.branches ??= new WeakSet()).add(mock);
      return watcher.adopt(mock, branching.double, branching.bound);
    }
    const double =
      waiting ??
      this.automocks.doubleFor(metadata) ??
      watcher.ledger.create(making ?? { origin: 'fn', site: undefined, method: 'fn' });
    // An automock of a module that has doubles in it copies their implementations.
    if (metadata.mockImpl) double.had.real = true;
    watcher.adopt(mock, double);
    wrapMethod(mock, 'whenCalledWith', (native) => (...bound) => {
      this.branching = { double, bound };
      const branch = native.apply(mock, bound);
      const dispatcher = this.mocker._ensureMockConfig(mock).mockImpl;
      if (dispatcher) (this.dispatchers ??= new WeakSet()).add(dispatcher);
      return branch;
    });
  }

  private called(mock: NativeMock, double: Double, args: unknown[]): void {
    const { ledger } = this.watcher;
    this.watcher.unread(double);
    const config = this.mocker._ensureMockConfig(mock);
    const next = config.specificMockImpls[0] ?? config.mockImpl;
    if (this.branches?.has(mock)) return void ledger.forward(double, args, next);
    const dispatches = next !== undefined && this.dispatchers?.has(next);
    const implementation = (dispatches ? config.fallbackImpl : next) ?? (mock._protoImpl as AnyFunction | undefined);
    const call = ledger.call(double, mock, args, implementation);
    if (dispatches && !implementation) call.unmatched = true;
  }
}

/**
 * An accessor over a field makes a hash table of an object, and V8 then calls the setter by its slowest path.
 * It lays the object out again once that is a constructor's prototype, and has been read through.
 */
function restoreFastLayout(object: object): void {
  function Heir(): void {}
  Heir.prototype = object;
  const heir = Reflect.construct(Heir, []) as { absent?: unknown };
  const read = (): string => typeof heir.absent;
  for (let count = 0; count < 30; count += 1) read();
}

export function watchJestDoubles(mocker: Mocker, watcher: Watcher, automocks: Automocks): void {
  requireInternals('Jest', mocker, INTERNALS);
  const doubles = new JestDoubles(mocker, watcher, automocks);
  doubles.watchBirths();
  doubles.watchCalls();
  doubles.watchResets();
  restoreFastLayout(mocker);
}
