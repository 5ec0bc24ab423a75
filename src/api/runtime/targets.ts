// Resolves the arguments of `when` and `verify` to native doubles.
import { types } from 'node:util';
import type { NativeMock } from '../../environment/native-mock.ts';
import type { Chain, Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { formatValue } from '../../values/format.ts';
import { usageError } from './errors.ts';
import type { ApiHost } from './host.ts';
import { mockBehind, type MockHandler } from './mock.ts';
import { isProxyDouble } from './proxy-double.ts';

export interface TargetDouble {
  readonly mock: NativeMock;
  readonly double: Double;
  /** Whether its calls are recorded. False if it was created before the setup ran, or by another copy of the runner. */
  readonly isWatched: boolean;
}

const unwatched = new WeakMap<NativeMock, Double>();
/** Bounds the search when an object of doubles references a whole application. */
const MAX_OBJECTS = 5000;

function resolveTarget({ watcher: { recorder } }: ApiHost, value: unknown): TargetDouble | undefined {
  const mock = (mockBehind(value)?.asFunction() ?? value) as NativeMock;
  if (typeof mock !== 'function' || isProxyDouble(mock) || mock._isMockFunction !== true) return undefined;
  // A library may hide the double behind a proxy, but it can still be found through its methods.
  const watched = recorder.doubleOf(mock) ?? recorder.doubleOf(mock.mockClear);
  if (watched) return { mock, double: watched, isWatched: true };
  const double = unwatched.get(mock) ?? recorder.create({ origin: 'fn', site: undefined, method: 'fn' });
  unwatched.set(mock, double);
  return { mock, double, isWatched: false };
}

export const formatBriefly = (host: ApiHost, value: unknown): string =>
  host.watcher.originals.use(() => formatValue(value, 5));

export function requireTarget(host: ApiHost, value: unknown, callee: AnyFunction, apiName: string): TargetDouble {
  const target = resolveTarget(host, value);
  if (target) return target;
  const problem = `${apiName}() takes a double, such as a member of a mock() or what fn() or spyOn() returns, and was given ${formatBriefly(host, value)}.`;
  // Mockito users tend to write `when(rates.lookUp('DE'))`.
  const uncalled =
    typeof value === 'function' ? '' : ` Pass the function without calling it: ${apiName}(f).calledWith(…).`;
  const nested =
    value === undefined ? ' For a member of a member, as in db.user.find, make the mock with mockDeep().' : '';
  throw usageError(host, callee, problem + uncalled + nested);
}

/** Runs no getters except a module's, since most transforms turn exports into getters. */
function membersOf(object: object): unknown[] {
  const isModule = '__esModule' in object || Reflect.get(object, Symbol.toStringTag) === 'Module';
  const members = Reflect.ownKeys(object).flatMap((key): unknown[] => {
    const { value, get, set } = Reflect.getOwnPropertyDescriptor(object, key) ?? {};
    return key === 'constructor' ? [] : [get && isModule ? Reflect.get(object, key) : value, get, set];
  });
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype && Object.getPrototypeOf(prototype) ? [...members, prototype] : members;
}

/** `root` if it is a double, or else every double nested in it, with the mocks on the way. */
export function requireTargetsIn(
  host: ApiHost,
  root: unknown,
  callee: AnyFunction,
  apiName: string,
): { targets: TargetDouble[]; mocks: MockHandler[] } {
  const { recorder } = host.watcher;
  const targets = new Map<Double, TargetDouble>();
  const mocks: MockHandler[] = [];
  const seen = new Set([root]);
  for (const value of seen) {
    const mock = mockBehind(value);
    if (mock) mocks.push(mock);
    const target = mock ? undefined : resolveTarget(host, value);
    if (target && !targets.has(target.double)) targets.set(target.double, target);
    // A library's mock of an object is a proxy, and may be a function too.
    const isHolder = typeof value === 'object' ? value !== null : types.isProxy(value) && !isProxyDouble(value);
    const members = mock ? mock.contents() : isHolder && !ArrayBuffer.isView(value) ? membersOf(value as object) : [];
    for (const member of [...members, ...(recorder.lazyMembers.get(value as object) ?? [])])
      if (Object(member) === member && (seen.size < MAX_OBJECTS || recorder.doubleOf(member))) seen.add(member);
  }
  if (targets.size + mocks.length > 0) return { targets: [...targets.values()], mocks };
  const problem = `${apiName}() takes doubles, or objects that contain doubles, and was given ${formatBriefly(host, root)}.`;
  throw usageError(host, callee, problem);
}

/** Records the start of a chain. */
export function beginChain(
  { watcher: { recorder } }: ApiHost,
  { double }: TargetDouble,
  method: Chain['method'],
  site: Chain['site'],
): Chain {
  const usage = recorder.usageOf(double);
  const chain: Chain = {
    method,
    site,
    inBody: usage.period.phase === 'body',
    lacks: 'arguments',
  };
  (usage.chains ??= []).push(chain);
  return chain;
}
