import { isLate } from '../../recording/period.ts';
import type { Double, DummyUse } from '../../recording/records.ts';
import type { AnyFunction, Site } from '../../recording/site.ts';
import { dummyUsed, dummyViolation } from '../../rules/dummy-used.ts';
import { formatArguments, formatValue } from '../../values/format.ts';
import { recordMisuse } from './errors.ts';
import type { ApiHost } from './host.ts';
import { accessor, createProxyDouble, isProbe, type ProxyTarget } from './proxy-double.ts';

/** Further properties that a printer or a runner's equality reads on a function. */
const INSPECTION = /^(_.*|displayName|inspect|hasAttribute|calls|mock|getMockName)$/;
/** Caps what is recorded for a loop that swallows its errors. */
const MAX_USES = 20;

/** `currentHost` is called on each use, since a dummy in a helper module can outlive its test file. */
export function createDummy(currentHost: () => ApiHost, name: string | undefined, site: Site | undefined): unknown {
  const { watcher, runner } = currentHost();
  const { recorder, originals } = watcher;
  const double: Double = recorder.create({ origin: 'dummy', site, method: 'dummy', member: name });
  double.named = name !== undefined;

  /** If the rule does not throw, the dummy returns itself so that the code can continue. */
  function used(callee: AnyFunction, describe: () => string): ProxyTarget {
    const { period, misuses = [] } = recorder.usageOf(double);
    if (!site || (misuses.length >= MAX_USES && !misuses.at(-1)?.thrown)) return proxy;
    const use = originals.use(describe);
    const misuse: DummyUse = { kind: 'dummy', double, site, method: 'dummy', late: isLate(period), use };
    const error = recordMisuse(currentHost(), dummyUsed, misuse, dummyViolation(misuse), callee);
    if (error) throw error;
    return proxy;
  }

  /**
   * A library may await, print or compare a dummy that is passed through it, or probe it for an optional member, which
   * it then lacks. The same read in project code is a use.
   */
  function isHarmless(target: ProxyTarget, key: string | symbol, callee: AnyFunction): boolean {
    if (originals.inUse || key === 'then' || key === 'constructor') return true;
    if (typeof key === 'symbol' && key !== Symbol.iterator && key !== Symbol.asyncIterator) return true;
    if (key === 'toString' || key === 'valueOf') return true;
    const isInspection = typeof key === 'symbol' || key in target || isProbe(key) || INSPECTION.test(key);
    return isInspection ? !recorder.sites.callerOf(callee) : recorder.sites.isCalledByLibrary(callee);
  }

  const withArguments = (args: unknown[]) => () => formatArguments(args);
  const proxy: ProxyTarget = createProxyDouble(runner.global, name ?? 'dummy', {
    get: function get(target, key): unknown {
      return isHarmless(target, key, get) ? target[key] : used(get, () => accessor(key));
    },
    set: function set(_target, key, value): boolean {
      return Boolean(used(set, () => `${accessor(key)} = ${formatValue(value)}`));
    },
    apply: function apply(_target, _self, args): ProxyTarget {
      return used(apply, withArguments(args));
    },
    construct: function construct(_target, args): ProxyTarget {
      return used(construct, withArguments(args));
    },
  } satisfies ProxyHandler<ProxyTarget>);
  recorder.register(proxy, double);
  return proxy;
}
