// Resolves the arguments of `when` and `verify` to native doubles.
import { types } from 'node:util';
import type { NativeMock } from '../../environment/native-mock.ts';
import type { Chain, Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { formatValue } from '../../values/format.ts';
import { usageError } from './errors.ts';
import type { ApiHost } from './host.ts';
import { mockBehind } from './mock.ts';
import { isStandIn } from './stand-in.ts';

export interface Subject {
  readonly mock: NativeMock;
  readonly double: Double;
  /** Whether its calls are recorded. False if it was created before the setup ran, or by another copy of the runner. */
  readonly isWatched: boolean;
}

const unwatched = new WeakMap<NativeMock, Double>();
/** Bounds the search when an object of doubles references a whole application. */
const MOST_OBJECTS = 5000;

function subjectOf({ watcher: { recorder } }: ApiHost, value: unknown): Subject | undefined {
  const mock = (mockBehind(value)?.asFunction() ?? value) as NativeMock;
  if (typeof mock !== 'function' || isStandIn(mock) || mock._isMockFunction !== true) return undefined;
  // A library may hide the double behind a proxy, but it can still be found through its methods.
  const watched = recorder.doubleOf(mock) ?? recorder.doubleOf(mock.mockClear);
  if (watched) return { mock, double: watched, isWatched: true };
  const double = unwatched.get(mock) ?? recorder.create({ origin: 'fn', site: undefined, method: 'fn' });
  unwatched.set(mock, double);
  return { mock, double, isWatched: false };
}

export const shown = (host: ApiHost, value: unknown): string => host.watcher.originals.use(() => formatValue(value, 5));

export function requireSubject(host: ApiHost, value: unknown, callee: AnyFunction, user: string): Subject {
  const subject = subjectOf(host, value);
  if (subject) return subject;
  const problem = `${user}() takes a double, such as a member of a mock() or what fn() or spyOn() gives, and was given ${shown(host, value)}.`;
  // Mockito users tend to write `when(rates.lookUp('DE'))`.
  const advice = typeof value === 'function' ? '' : ` Pass the function without calling it: ${user}(f).calledWith(…).`;
  throw usageError(host, callee, problem + advice);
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

/** `root` if it is a double, or else every double nested in it. */
export function requireSubjectsIn(host: ApiHost, whole: unknown, callee: AnyFunction, user: string): Subject[] {
  const subjects = new Map<Double, Subject>();
  const seen = new Set([whole]);
  let hasMock = false;
  for (const value of seen) {
    const mock = mockBehind(value);
    hasMock ||= mock !== undefined;
    const subject = mock ? undefined : subjectOf(host, value);
    if (subject && !subjects.has(subject.double)) subjects.set(subject.double, subject);
    // A library's mock of an object is a proxy, and may be a function too.
    const isHolder = typeof value === 'object' ? value !== null : types.isProxy(value) && !isStandIn(value);
    const members = mock ? mock.doubles() : isHolder && !ArrayBuffer.isView(value) ? membersOf(value as object) : [];
    for (const member of members) if (seen.size < MOST_OBJECTS && Object(member) === member) seen.add(member);
  }
  if (subjects.size > 0 || hasMock) return [...subjects.values()];
  const problem = `${user}() takes doubles, or objects that hold some, and was given ${shown(host, whole)}.`;
  throw usageError(host, callee, problem);
}

/** Records the start of a chain. */
export function beginChain(
  { watcher: { recorder } }: ApiHost,
  { double }: Subject,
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
