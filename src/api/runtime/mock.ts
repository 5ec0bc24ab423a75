import { installImplementation } from '../../environment/implementations.ts';
import { isNativeMock, type Method, type NativeMock } from '../../environment/native-mock.ts';
import type { Watcher } from '../../environment/watcher.ts';
import type { Double, Period } from '../../recording/records.ts';
import type { Site } from '../../recording/site.ts';
import type { ApiHost } from './host.ts';
import { noteFirstRead, noteLaterRead, type MadeMember } from './probes.ts';
import { accessor, createProxyDouble, handlerOf, isProbe, type ProxyTarget } from './proxy-double.ts';

/** The members of a runner's mock function. Reading one of these makes the mock a function. */
const NATIVE_KEY = /^(mock([A-Z]\w*)?|getMock(Name|Implementation)|withImplementation|whenCalledWith)$/;
const MEMBER_SYMBOL = /^(Symbol\.|nodejs\.)(dispose|asyncDispose)$/;
/** These can be function methods or object members: `rpc.call`, `policy.apply`, `socket.bind`. */
const AMBIGUOUS = new Set<PropertyKey>(['call', 'apply', 'bind']);

/** Whether a mock answers for `key` as a function does, and makes no member for it. */
export const isKeyOfFunction = (key: string | symbol): boolean =>
  key in Function.prototype || (typeof key === 'string' && (NATIVE_KEY.test(key) || isProbe(key)));

export function mockBehind(value: unknown): MockHandler | undefined {
  const handler = handlerOf(value);
  return handler instanceof MockHandler ? handler : undefined;
}

/** The call that made a mock. The members of a deep mock share it. */
export interface MockOrigin {
  readonly method: 'mock' | 'mockDeep';
  readonly site: Site | undefined;
}

export function createMockHandler(host: ApiHost, origin: MockOrigin, name: string | undefined): MockHandler {
  // Until the mock is used as a function, its own double has no site and is never judged.
  const root = host.watcher.recorder.create({ origin: 'fn', site: undefined, method: origin.method, member: name });
  root.named = name !== undefined;
  return new MockHandler(host, origin, root);
}

/** The proxy handler of one `mock()`, or of one level of a `mockDeep()`. Each native double is created on first use. */
export class MockHandler implements ProxyHandler<ProxyTarget> {
  readonly proxy: ProxyTarget;
  private readonly watcher: Watcher;
  private native: NativeMock | undefined;
  private isFunction = false;
  private readonly members = new Map<PropertyKey, MadeMember>();
  /** The plain functions among the other members, each with the period that read it last. */
  private plainFunctionsRead: Map<string | symbol, Period> | undefined;

  /** `root` is the mock as a function. */
  constructor(
    private readonly host: ApiHost,
    private readonly origin: MockOrigin,
    private readonly root: Double,
    private readonly parent?: MockHandler,
  ) {
    this.watcher = host.watcher;
    this.proxy = createProxyDouble(host.runner.global, root.member ?? 'mock', this);
    this.watcher.recorder.register(this.proxy, root);
    this.watcher.apiMocks.add(this.proxy);
  }

  get isDeep(): boolean {
    return this.origin.method === 'mockDeep';
  }

  /** A mock for the path `key`, which is not yet a member. */
  createNested(key: string | symbol): MockHandler {
    return new MockHandler(this.host, this.origin, this.createDouble(key, undefined), this);
  }

  get(target: ProxyTarget, key: string | symbol): unknown {
    if (Object.hasOwn(target, key)) return this.readOwn(target, key);
    if (AMBIGUOUS.has(key) && !this.isFunction) return this.addMember(target, key);
    if (key in target) return target[key];
    if (typeof key === 'symbol')
      return MEMBER_SYMBOL.test(key.description ?? '') ? this.addMember(target, key) : undefined;
    if (key === '_isMockFunction') return true;
    if (isProbe(key)) return undefined;
    if (NATIVE_KEY.test(key)) return this.asFunction()[key];
    // Jest's call matchers take a function with `calls.all` and `calls.count` for a Jasmine spy.
    return key === 'calls' && this.watcher.matching === this.root ? undefined : this.addMember(target, key);
  }

  has(target: ProxyTarget, key: string | symbol): boolean {
    return key in target || key === '_isMockFunction' || key === 'mock';
  }

  /** A printer reads these as own properties, so that it runs no getter. */
  getOwnPropertyDescriptor(target: ProxyTarget, key: string | symbol): PropertyDescriptor | undefined {
    const own = Reflect.getOwnPropertyDescriptor(target, key);
    if (key === 'getMockName') return own ?? { value: () => this.root.member, configurable: true };
    return key === '_isMockFunction' ? { value: true, configurable: true } : own;
  }

  /** A function's `name` and `length` are read-only, and an interface's are not. */
  set(target: ProxyTarget, key: string | symbol, value: unknown): boolean {
    if (key !== 'name' && key !== 'length') return Reflect.set(target, key, value);
    return Reflect.defineProperty(target, key, { value, writable: true, enumerable: true });
  }

  apply(_target: ProxyTarget, self: unknown, args: unknown[]): unknown {
    const mock = this.asFunction();
    this.watcher.recorder.caller = this.apply;
    return Reflect.apply(mock, self, args);
  }

  construct(_target: ProxyTarget, args: unknown[]): object {
    return Reflect.construct(this.asFunction(), args) as object;
  }

  /** The native double of the mock itself. From now on, `call`, `apply` and `bind` are the function's. */
  asFunction(): NativeMock {
    if (!this.isFunction) {
      this.isFunction = true;
      this.root.site = this.origin.site;
      for (const key of AMBIGUOUS) {
        const double = this.members.get(key)?.double;
        if (double && !double.had.real) double.site = undefined;
      }
    }
    return this.rootMock();
  }

  /** The native double of the mock itself, if it has one, and its members: those it made, and those it was given. */
  contents(): unknown[] {
    const isOfFunction = (key: PropertyKey): boolean => this.isFunction && AMBIGUOUS.has(key);
    const made = [...this.members].filter(([key]) => !isOfFunction(key)).map(([, { value }]) => value);
    const given = Reflect.ownKeys(this.proxy).flatMap((key): unknown[] => {
      const { value, get, set } = Reflect.getOwnPropertyDescriptor(this.proxy, key) ?? {};
      return value !== undefined && value === this.members.get(key)?.value ? [] : [value, get, set];
    });
    return [...(this.isFunction ? [this.rootMock()] : []), ...made, ...given];
  }

  /** The path of a member that may have been called unseen in `period`: it is no double, and it was read. */
  unwatchedMemberIn(period: Period): string | undefined {
    const [key] = [...(this.plainFunctionsRead ?? [])].find(([, readIn]) => readIn === period) ?? [];
    return key === undefined ? undefined : this.pathOf(key);
  }

  private readOwn(target: ProxyTarget, key: string | symbol): unknown {
    const value: unknown = Reflect.get(target, key, this.proxy);
    if (typeof value !== 'function') return value;
    const { recorder, originals } = this.watcher;
    const made = this.members.get(key);
    if (made?.value === value) noteLaterRead(recorder, made, this.get);
    else if (!recorder.doubleOf(value) && !isNativeMock(value) && !originals.inUse && !(key in Object.prototype))
      (this.plainFunctionsRead ??= new Map()).set(key, recorder.timeline.now());
    return value;
  }

  private rootMock(): NativeMock {
    return (this.native ??= this.createMock(this.root));
  }

  private createMock(double: Double): NativeMock {
    const mock = this.watcher.createMock(double);
    if (double.member) (mock.mockName as Method)(double.member);
    return mock;
  }

  private pathOf(key: string | symbol): string {
    const { member } = this.root;
    return member === undefined ? accessor(key).replace(/^\./, '') : member + accessor(key);
  }

  private createDouble(key: string | symbol, site: Site | undefined): Double {
    const { root } = this;
    const double = this.watcher.recorder.create({ origin: 'fn', site, method: root.method, member: this.pathOf(key) });
    // A member counts as created with its mock, whichever test reads it first.
    double.madeIn = root.madeIn;
    double.madeInBody = root.madeInBody;
    double.named = root.named;
    double.exemption = root.exemption;
    return double;
  }

  private addMember(target: ProxyTarget, key: string | symbol): Method {
    const nested = this.isDeep ? this.createNested(key) : undefined;
    const double = nested?.root ?? this.createDouble(key, this.origin.site);
    const member = nested?.proxy ?? this.createMock(double);
    if (AMBIGUOUS.has(key)) this.forwardToRoot(nested?.asFunction() ?? member, key);
    const made: MadeMember = { value: member, double, readOnceIn: undefined };
    this.members.set(key, made);
    Reflect.defineProperty(target, key, { value: member, writable: true, enumerable: true, configurable: true });
    if (!this.isDeep) this.watcher.recorder.timeline.now().mockMembers.set(key, double);
    noteFirstRead(this.watcher.recorder, made, key, this.get);
    return member;
  }

  /** It is not yet known whether `callback.call(…)` calls the function or a member, so both receive the call. */
  private forwardToRoot(member: NativeMock, key: string | symbol): void {
    const forward: Method = (self, ...args) => {
      // `db.user.find.call(db.user)` is how a compiler writes a call of a method.
      const isMethod = this.parent !== undefined && self === this.parent.proxy;
      if (isMethod) this.asFunction();
      if (key === 'bind') return Function.prototype.bind.call(this.proxy, self, ...args);
      if (isMethod) this.watcher.recorder.caller = this.apply;
      const list = key === 'call' ? args : args[0];
      return Reflect.apply(this.rootMock(), self, typeof list === 'object' && list ? (list as unknown[]) : []);
    };
    this.watcher.markInternal(forward);
    installImplementation(this.watcher, member, forward);
  }
}
