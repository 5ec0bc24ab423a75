// Gives each member of a library's mock object the line that made the object, and its path within it.
import { isProxy } from 'node:util/types';
import type { Double, Period } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { wrapMethod, type TestGlobal } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';
import { isInstalled, libraryCallBelow, type LibraryCall } from './library.ts';
import { PROXY_LIBRARIES, type ProxyLibrary } from './proxy-libraries.ts';

const NAME = /^[A-Za-z_$][\w$]*$/;
/** The language calls these by itself, as in `${value}`, and the stack then shows the project's line. */
const IMPLICIT = /^(then|toString|valueOf|toJSON)$/;

interface MockObject extends LibraryCall {
  library: ProxyLibrary;
  madeIn: Period;
  madeInBody: boolean;
}

interface ProxyParts {
  target: object;
  handler: ProxyHandler<object>;
}

class MockObjects {
  /** The proxies around doubles, which is what the members of a deep mock are. */
  private readonly proxies = new WeakMap<object, ProxyParts>();

  constructor(private readonly watcher: Watcher) {}

  /** `hook` is on the stack, just above the code that made `proxy`. */
  made(proxy: object, parts: ProxyParts, hook: AnyFunction): void {
    const { watcher } = this;
    if (watcher.recorder.doubleOf(parts.target)) return void this.proxies.set(proxy, parts);
    const traps = isProxy(parts.handler) ? '' : Object.keys(parts.handler).join();
    const library = PROXY_LIBRARIES.find((each) => each.traps === traps);
    const call = library?.isRoot(parts.target) && libraryCallBelow(watcher, hook, library.names);
    if (!library || !call || !library.factories.test(call.method)) return;
    const madeIn = watcher.recorder.timeline.now();
    this.watchReads(proxy, parts, { ...call, library, madeIn, madeInBody: madeIn.phase === 'body' }, '');
  }

  private watchReads(proxy: object, { handler }: ProxyParts, object: MockObject, prefix: string): void {
    const { recorder, faults } = this.watcher;
    const members = new Set<object>();
    recorder.lazyMembers.set(proxy, members);
    wrapMethod(handler, 'get', (get) => (target, key, receiver) => {
      const value = get.call(handler, target, key, receiver);
      if (typeof value !== 'function' || members.has(value) || typeof key !== 'string') return value;
      faults.attempt(() => {
        const double = recorder.doubleOf(this.proxies.get(value)?.target ?? value);
        if (!double) return;
        members.add(value);
        if (object.library.wrapsPartial) this.excuseWrapped(target as object, key, double);
        if (NAME.test(key) && !IMPLICIT.test(key)) this.attach(value, double, object, prefix + key);
      });
      return value;
    });
  }

  /** The test can only verify the wrapper, so its own double in the partial would always seem unverified. */
  private excuseWrapped(partial: object, key: string, wrapper: Double): void {
    const wrapped = this.watcher.recorder.doubleOf(Object.getOwnPropertyDescriptor(partial, key)?.value);
    if (wrapped && wrapped !== wrapper) wrapped.had.real = true;
  }

  private attach(value: object, double: Double, object: MockObject, member: string): void {
    if (double.site || double.memberOf || double.origin !== 'fn') return;
    const { site, method, madeIn, madeInBody } = object;
    Object.assign(double, { memberOf: { site, method, member }, madeIn, madeInBody });
    const parts = this.proxies.get(value);
    if (!parts) return;
    double.calledThrough = parts.handler.apply;
    this.watchReads(value, parts, object, `${member}.`);
  }
}

/**
 * Making a mock object touches nothing of the runner's, so it shows only as a `new Proxy`. That constructor is watched
 * only in a project that has one of the libraries.
 */
export function watchMockObjects(watcher: Watcher, global: TestGlobal, testFile: string): void {
  const names = PROXY_LIBRARIES.flatMap((library) => library.names);
  if (!isInstalled(names, testFile)) return;
  const objects = new MockObjects(watcher);
  global.Proxy = new Proxy(global.Proxy, {
    construct: function construct(Native, [target, handler]: [object, ProxyHandler<object>]): object {
      const proxy = new Native(target, handler);
      watcher.faults.attempt(() => objects.made(proxy, { target, handler }, construct));
      return proxy;
    },
  });
}
