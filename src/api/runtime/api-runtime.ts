// The implementation of the API. It runs in the private realm, so spies on built-ins do not see its calls.
import type { AnyFunction, CallSite, Sites } from '../../recording/site.ts';
import { isCount, ONCE } from './count.ts';
import { stubbingListener } from './dispatcher.ts';
import { createDummy } from './dummy.ts';
import { usageError } from './errors.ts';
import { FakeHandler } from './fake.ts';
import { giveMembers, isPlainObject } from './given-members.ts';
import type { ApiHost } from './host.ts';
import { verifyInteractions } from './interactions.ts';
import { Matching } from './matching.ts';
import { createMockHandler, type MockOrigin } from './mock.ts';
import { Order } from './order.ts';
import { beginChain, formatBriefly, requireTarget } from './targets.ts';
import { Verify } from './verify.ts';
import { When } from './when.ts';

/**
 * The host of the running file, keyed by the watcher of its global. A double in a helper module can outlive its file.
 */
const hosts = new WeakMap<object, ApiHost>();

/**
 * One method for each API function. `callee` is that function, and `site` is the line that called it. The function
 * captures the site itself, since extra frames slow the stack capture.
 */
export class ApiRuntime {
  readonly matching: Matching;
  readonly sites: Sites;
  private readonly currentHost = (): ApiHost => hosts.get(this.host.watcher) ?? this.host;

  constructor(private readonly host: ApiHost) {
    this.matching = new Matching(host);
    this.sites = host.watcher.recorder.sites;
    host.watcher.stubbings = stubbingListener;
    hosts.set(host.watcher, host);
  }

  mock(callee: AnyFunction, origin: MockOrigin, first: unknown, second: unknown): unknown {
    const [members, name] = isPlainObject(first) ? [first, second] : [undefined, first === undefined ? second : first];
    const takes = 'a plain object of members, a name, both or nothing';
    const handler = createMockHandler(this.host, origin, this.requireName(callee, origin.method, name, takes));
    if (members) giveMembers(this.host.watcher, handler, members);
    return handler.proxy;
  }

  dummy(callee: AnyFunction, site: CallSite | undefined, name: unknown): unknown {
    return createDummy(this.currentHost, this.requireName(callee, 'dummy', name), site);
  }

  fake(callee: AnyFunction, site: CallSite | undefined, object: unknown): object {
    if (Object(object) === object) return new FakeHandler(this.currentHost, object as object, site).proxy;
    throw usageError(
      this.host,
      callee,
      `fake() takes a working object or function, and was given ${formatBriefly(this.host, object)}.`,
    );
  }

  when(callee: AnyFunction, site: CallSite | undefined, double: unknown): When {
    const target = requireTarget(this.host, double, callee, 'when');
    return new When(this.matching, target, beginChain(this.host, target, 'when', site));
  }

  verify(
    callee: AnyFunction,
    site: CallSite | undefined,
    double: unknown,
    count: unknown = ONCE,
    order?: Order,
  ): Verify {
    const { host } = this;
    const target = requireTarget(host, double, callee, 'verify');
    if (!isCount(count)) {
      throw usageError(
        host,
        callee,
        `verify() takes a count such as times(2) or never(), and was given ${formatBriefly(host, count)}.`,
      );
    }
    // A spy whose `verify` is left unfinished is not reported a second time.
    target.double.timesChecked += 1;
    return new Verify(this.matching, target, beginChain(host, target, 'verify', site), count, order);
  }

  createOrder(): Order {
    return new Order();
  }

  verifyNoInteractions(callee: AnyFunction, values: readonly unknown[]): void {
    verifyInteractions(this.matching, 'verifyNoInteractions', values, callee);
  }

  verifyNoMoreInteractions(callee: AnyFunction, values: readonly unknown[]): void {
    verifyInteractions(this.matching, 'verifyNoMoreInteractions', values, callee);
  }

  private requireName(
    callee: AnyFunction,
    apiName: string,
    name: unknown,
    takes = 'a name or nothing',
  ): string | undefined {
    if (name === undefined || typeof name === 'string') return name || undefined;
    const problem = `${apiName}() takes ${takes}, and was given ${formatBriefly(this.host, name)}. The type goes in angle brackets: ${apiName}<T>().`;
    throw usageError(this.host, callee, problem);
  }
}
