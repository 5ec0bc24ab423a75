// Observes the creation of Vitest's doubles.
import { isProxy } from 'node:util/types';
import type { Call, Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { followResult } from '../call-results.ts';
import { attachMock } from '../methods.ts';
import { isNativeMock, wrapMethod, type Method, type NativeMock } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import { functionAt } from '../spied-member.ts';
import type { Watcher } from '../watcher.ts';
import { RECORDS, TINYSPY, watchRecords, watchTinyspy, type OnCall } from './calls.ts';
import { followOnceQueue, hidesOnceAnswers } from './once-queue.ts';

export class VitestDoubles {
  /** From Vitest 4, a call of an instance's method is recorded on the prototype's too, with the same arguments. */
  private lastArgs: unknown;
  private lastImplementation: unknown;

  private readonly hidesOnceAnswers: boolean;

  /** Throws unless `probe`, a new double, has the internals that we rely on. */
  constructor(
    private readonly watcher: Watcher,
    probe: unknown,
  ) {
    requireInternals('Vitest', probe, ['mock', 'getMockImplementation', 'mockImplementationOnce', 'mockClear']);
    const mock = probe as NativeMock;
    requireInternals('Vitest', mock.mock, RECORDS);
    if (TINYSPY in mock) requireInternals('Vitest', mock[TINYSPY], ['calls', 'next']);
    this.hidesOnceAnswers = hidesOnceAnswers(mock);
  }

  watchCreation(vi: object): void {
    const { watcher } = this;
    const { recorder } = watcher;
    const attach = this.attach.bind(this);
    const spy = this.spy.bind(this);
    wrapMethod(vi, 'fn', (native) => {
      watcher.createMock = (double) => {
        const mock = native.call(vi) as NativeMock;
        attach(mock, double);
        return mock;
      };
      return function fn(...args) {
        const mock = native.apply(this, args) as NativeMock;
        if (recorder.doubleOf(mock)) return mock;
        const implementation = args[0] as AnyFunction | undefined;
        const spec = implementation && watcher.answerSpecOf(fn, 'fn', args);
        // `fn` returns its argument unchanged if that is a double created before our setup ran.
        const site = mock === args[0] ? undefined : spec ? spec.site : recorder.sites.callerOf(fn);
        watcher.faults.attempt(() => {
          const double = recorder.create({ origin: 'fn', site, method: 'fn' });
          attach(mock, double, implementation);
          if (implementation && TINYSPY in mock) double.original = () => implementation;
          if (spec && site)
            recorder.give(double, spec, { span: 'lasting', holder: mock, implementation, bound: undefined });
          else if (spec) double.had.real = true;
        });
        return mock;
      };
    });
    wrapMethod(vi, 'restoreAllMocks', (native) => () => {
      recorder.restoreAll();
      return native.call(vi);
    });
    wrapMethod(vi, 'spyOn', (native) => {
      return function spyOn(...args) {
        const site = recorder.sites.callerOf(spyOn);
        const create = (isNew: boolean): Double =>
          recorder.create({ origin: 'spy', site: isNew ? site : undefined, method: 'spyOn' });
        return watcher.spyOn(args, site, () => spy(args, () => native.apply(this, args), create));
      };
    });
  }

  /**
   * Vitest 3 replaces an existing double with a new function that has the same answers. We treat both as one double.
   */
  spy(args: unknown[], spyOn: () => unknown, create?: (isNew: boolean) => Double): unknown {
    const { recorder, faults } = this.watcher;
    const earlier = faults.attempt(() => functionAt(args[0], args[1], args[2]));
    // A module's exports are getters.
    const getter = earlier
      ? undefined
      : faults.attempt(() => functionAt(args[0], args[1], 'get') as Method | undefined);
    const mock = spyOn();
    if (!isNativeMock(mock) || recorder.doubleOf(mock)) return mock;
    faults.attempt(() => {
      const double = recorder.doubleOf(earlier) ?? create?.(!isNativeMock(earlier));
      if (!double) return;
      this.attach(mock, double);
      if (!isNativeMock(earlier)) double.original ??= () => earlier ?? getter?.call(args[0]);
    });
    return mock;
  }

  /** `original` is the implementation passed to `fn`, which Vitest 3 still runs after a reset. */
  attach(mock: NativeMock, double: Double, original?: AnyFunction): void {
    const { watcher } = this;
    const next = this.hidesOnceAnswers
      ? followOnceQueue(mock)
      : (mock.getMockImplementation as () => AnyFunction | undefined);
    const onCall: OnCall = (args, results) => {
      try {
        const call = this.called(mock, double, args, next() ?? original);
        if (call && watcher.followsResultOf(call, double)) followResult(call, results, results.length);
      } catch (error) {
        watcher.faults.note(error);
      }
    };
    if (TINYSPY in mock) watchTinyspy(mock, double, watcher, onCall);
    else
      watchRecords(mock, double, watcher, onCall, (instance) =>
        watcher.faults.attempt(() => this.attachMethods(mock, instance)),
      );
    attachMock(watcher, mock, double);
  }

  private called(
    mock: NativeMock,
    double: Double,
    args: unknown[],
    implementation: AnyFunction | undefined,
  ): Call | undefined {
    const { recorder } = this.watcher;
    const call = args === this.lastArgs ? undefined : recorder.call(double, mock, args, implementation);
    if (!call && !this.lastImplementation) recorder.forward(double, args, implementation);
    this.lastArgs = args;
    this.lastImplementation = implementation;
    return call;
  }

  /** Each instance of an automocked class gets its own methods, which share the prototype's doubles. */
  private attachMethods(constructor: NativeMock, instance: unknown): void {
    const { recorder } = this.watcher;
    if (!recorder.doubleOf(constructor)?.origin.startsWith('auto') || isProxy(instance)) return;
    for (const key of Reflect.ownKeys(instance as object)) {
      const method = functionAt(instance, key, 'value');
      const double = recorder.doubleOf(functionAt(constructor.prototype, key, 'value'));
      if (double && isNativeMock(method) && !recorder.doubleOf(method)) this.attach(method, double);
    }
  }
}
