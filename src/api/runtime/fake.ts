import { types } from 'node:util';
import { isNativeMock, type Method } from '../../environment/native-mock.ts';
import type { Hint } from '../../findings/record.ts';
import type { Site } from '../../recording/site.ts';
import { formatArguments } from '../../values/format.ts';
import { realObjects } from '../../values/shapes.ts';
import { restoreSnapshot, type Snapshot } from '../../values/snapshot.ts';
import { takeSnapshot } from '../../values/take-snapshot.ts';
import { counted } from '../../values/words.ts';
import { recordExplainedError } from './errors.ts';
import type { ApiHost } from './host.ts';
import { accessor } from './proxy-double.ts';

/** The calls just before a failure are the ones that explain it. */
const MAX_CALLS = 20;

interface FakeCall {
  /** The member as written after the fake's name, such as `.save`. */
  member: string;
  args: unknown[];
  snapshot: Snapshot | undefined;
  site: Site | undefined;
}

function messageOf(thrown: unknown): unknown {
  return typeof thrown === 'object' && thrown !== null && !types.isProxy(thrown) ? (thrown as Error).message : thrown;
}

/** The proxy handler of one `fake()`. Methods run on the real object, so private fields and built-in classes work. */
export class FakeHandler implements ProxyHandler<object> {
  readonly proxy: object;
  private readonly calls: FakeCall[] = [];
  private count = 0;
  private readonly methods = new Map<PropertyKey, { real: unknown; watched: unknown }>();
  /** Functions assigned to the fake later are treated as data, and keep their identity. */
  private readonly stored = new WeakSet<object>();

  constructor(
    private readonly currentHost: () => ApiHost,
    private readonly real: object,
    private readonly site: Site | undefined,
  ) {
    // A proxy cannot replace the members of a frozen target.
    const isFrozen = typeof real === 'object' && !Array.isArray(real) && Object.isFrozen(real);
    const target = isFrozen ? (Object.setPrototypeOf({ ...real }, Object.getPrototypeOf(real)) as object) : real;
    this.proxy = new Proxy(target, this);
    realObjects.set(this.proxy, real);
  }

  get(target: object, key: string | symbol): unknown {
    let value: unknown;
    try {
      value = Reflect.get(this.real, key);
    } catch (error) {
      throw this.failed(error);
    }
    if (typeof value !== 'function' || key === 'constructor' || isNativeMock(value) || this.stored.has(value))
      return value;
    const own = Reflect.getOwnPropertyDescriptor(target, key);
    if (own && !own.configurable && own.writable === false) return value;
    if (this.methods.get(key)?.real !== value)
      this.methods.set(key, { real: value, watched: this.watch(value as Method, key) });
    return this.methods.get(key)?.watched;
  }

  set(_target: object, key: string | symbol, value: unknown): boolean {
    if (typeof value === 'function') this.stored.add(value);
    try {
      return Reflect.set(this.real, key, value);
    } catch (error) {
      throw this.failed(error);
    }
  }

  apply(target: object, self: unknown, args: unknown[]): unknown {
    return this.call(target as Method, self, args, '', this.apply);
  }

  private watch(method: Method, key: string | symbol): Method {
    const apply = (target: Method, self: unknown, args: unknown[]): unknown =>
      this.call(target, self === this.proxy ? this.real : self, args, accessor(key), apply);
    return new Proxy(method, { apply });
  }

  private call(
    method: Method,
    self: unknown,
    args: unknown[],
    member: string,
    callee: (...args: never[]) => unknown,
  ): unknown {
    const { watcher, runner } = this.currentHost();
    if (watcher.keepsFailures && !watcher.originals.inUse) {
      this.count += 1;
      const call = { member, args, snapshot: takeSnapshot(args), site: watcher.recorder.sites.callerOf(callee) };
      if (this.calls.push(call) > MAX_CALLS) this.calls.shift();
    }
    let result: unknown;
    try {
      result = Reflect.apply(method, self, args);
    } catch (error) {
      throw this.failed(error);
    }
    if (result === this.real) return this.proxy;
    const isPlainPromise = Object.getPrototypeOf(result ?? 0) === runner.global.Promise.prototype;
    if (!isPlainPromise || Object.keys(result as object).length > 0) return result;
    // Return the derived promise: a separate handler would hide an unhandled rejection.
    return (result as Promise<unknown>).catch((error: unknown) => {
      throw this.failed(error);
    });
  }

  /** Saves the calls so far, in case `error` fails the test, and returns it. */
  private failed(error: unknown): unknown {
    const { watcher, lookup } = this.currentHost();
    const message = messageOf(error);
    if (typeof message !== 'string' || !watcher.keepsFailures) return error;
    const { site } = this;
    const [calls, skipped] = [[...this.calls], this.count - this.calls.length];
    recordExplainedError(watcher.recorder.timeline.now(), {
      message,
      explain() {
        const name = (site && lookup.lineOf({ site, method: 'fake', double: undefined })?.name) ?? 'fake';
        const listed = calls.map(({ member, args, snapshot, site }, index): Hint => {
          const text = name + member + formatArguments(restoreSnapshot(args, snapshot) ?? args);
          const position = site && lookup.locate(site);
          return { message: `Call ${skipped + index + 1}: ${text}`, ...(position && { position }) };
        });
        const earlier = skipped > 0 ? [{ message: `after ${counted(skipped, 'earlier call')}` }] : [];
        return { category: 'fake', double: name, calls: [...earlier, ...listed] };
      },
    });
    return error;
  }
}
