import { installImplementation } from '../../environment/implementations.ts';
import type { Method, NativeMock } from '../../environment/native-mock.ts';
import type { Watcher } from '../../environment/watcher.ts';
import type { Double } from '../../recording/records.ts';
import type { Site } from '../../recording/site.ts';
import type { ApiHost } from './host.ts';
import { accessor, createProxyDouble, handlerOf, isProbe, type ProxyTarget } from './proxy-double.ts';

/** The members of a runner's mock function. Reading one of these makes the mock a function. */
const NATIVE_KEY = /^(mock([A-Z]\w*)?|getMock(Name|Implementation)|withImplementation|whenCalledWith)$/;
const MEMBER_SYMBOL = /^(Symbol\.|nodejs\.)(dispose|asyncDispose)$/;
/** These can be function methods or object members: `rpc.call`, `policy.apply`, `socket.bind`. */
const AMBIGUOUS = new Set<PropertyKey>(['call', 'apply', 'bind']);

export function mockBehind(value: unknown): MockHandler | undefined {
  const handler = handlerOf(value);
  return handler instanceof MockHandler ? handler : undefined;
}

/** The proxy handler of one `mock()`. Each native double is created on first use. */
export class MockHandler implements ProxyHandler<ProxyTarget> {
  readonly proxy: ProxyTarget;
  private readonly watcher: Watcher;
  /** The mock as a function. Until it is used as one, it has no site and is never judged. */
  private readonly root: Double;
  private native: NativeMock | undefined;
  private isFunction = false;
  private readonly members = new Map<PropertyKey, NativeMock>();

  constructor(
    host: ApiHost,
    private readonly name: string | undefined,
    private readonly site: Site | undefined,
  ) {
    this.watcher = host.watcher;
    this.root = this.watcher.recorder.create({ origin: 'fn', site: undefined, method: 'mock', member: name });
    this.root.named = name !== undefined;
    this.proxy = createProxyDouble(host.runner.global, name ?? 'mock', this);
    this.watcher.recorder.register(this.proxy, this.root);
  }

  get(target: ProxyTarget, key: string | symbol): unknown {
    if (AMBIGUOUS.has(key) && !Object.hasOwn(target, key) && !this.isFunction) return this.addMember(target, key);
    if (key in target) return target[key];
    if (typeof key === 'symbol')
      return MEMBER_SYMBOL.test(key.description ?? '') ? this.addMember(target, key) : undefined;
    if (key === '_isMockFunction') return true;
    if (isProbe(key)) return undefined;
    return NATIVE_KEY.test(key) ? this.asFunction()[key] : this.addMember(target, key);
  }

  has(target: ProxyTarget, key: string | symbol): boolean {
    return key in target || key === '_isMockFunction' || key === 'mock';
  }

  getOwnPropertyDescriptor(target: ProxyTarget, key: string | symbol): PropertyDescriptor | undefined {
    return key === '_isMockFunction'
      ? { value: true, configurable: true }
      : Reflect.getOwnPropertyDescriptor(target, key);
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
      this.root.site = this.site;
      for (const key of AMBIGUOUS) {
        const double = this.watcher.recorder.doubleOf(this.members.get(key));
        if (double && !double.had.real) double.site = undefined;
      }
    }
    return this.rootMock();
  }

  /** The native doubles created so far. */
  doubles(): NativeMock[] {
    const members = [...this.members].filter(([key]) => !this.isFunction || !AMBIGUOUS.has(key));
    return [...(this.isFunction ? [this.rootMock()] : []), ...members.map(([, member]) => member)];
  }

  private rootMock(): NativeMock {
    return (this.native ??= this.createMock(this.root));
  }

  private createMock(double: Double): NativeMock {
    const mock = this.watcher.createMock(double);
    if (double.member) (mock.mockName as Method)(double.member);
    return mock;
  }

  private addMember(target: ProxyTarget, key: string | symbol): NativeMock {
    const { name, site, root } = this;
    const member = name === undefined ? accessor(key).replace(/^\./, '') : name + accessor(key);
    const double = this.watcher.recorder.create({ origin: 'fn', site, method: 'mock', member });
    // A member counts as created with its mock, whichever test reads it first.
    double.madeIn = root.madeIn;
    double.madeInBody = root.madeInBody;
    double.named = root.named;
    double.exemption = root.exemption;
    const mock = this.createMock(double);
    if (AMBIGUOUS.has(key)) this.forwardToRoot(mock, key);
    this.members.set(key, mock);
    Reflect.defineProperty(target, key, { value: mock, writable: true, enumerable: true, configurable: true });
    return mock;
  }

  /** It is not yet known whether `callback.call(…)` calls the function or a member, so both receive the call. */
  private forwardToRoot(member: NativeMock, key: string | symbol): void {
    const forward: Method = (self, ...args) => {
      if (key === 'bind') return Function.prototype.bind.call(this.proxy, self, ...args);
      const list = key === 'call' ? args : args[0];
      return Reflect.apply(this.rootMock(), self, typeof list === 'object' && list ? (list as unknown[]) : []);
    };
    this.watcher.markInternal(forward);
    installImplementation(this.watcher, member, forward);
  }
}
