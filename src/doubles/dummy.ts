import { explain } from '../judge/explainer.ts';
import type { DummyUse } from '../ledger/declared.ts';
import type { AnyFunction, Double } from '../ledger/entries.ts';
import type { Site } from '../ledger/site.ts';
import { usedDummy } from '../rules/dummy-used.ts';
import { bookMisuse } from './errors.ts';
import type { Host } from './host.ts';
import { accessor, isProbe, standIn, type Target } from './stand-in.ts';

/** Beside the probes, what a printer or a runner's equality reads on a function. */
const INSPECTION = /^(_.*|displayName|inspect|hasAttribute|calls|mock|getMockName)$/;
/** A loop that swallows its errors proves nothing new after these. */
const MOST_USES = 20;

/** `currentHost` is asked at each use, since a dummy in a helper module can outlive its test file. */
export function createDummy(currentHost: () => Host, name: string | undefined, site: Site | undefined): unknown {
  const { watcher, runner } = currentHost();
  const { ledger, shield } = watcher;
  const double: Double = ledger.create({ origin: 'dummy', site, method: 'dummy', member: name });
  double.named = name !== undefined;

  /** Where the rule does not throw, the dummy stands for whatever was asked of it, and the code goes on. */
  function used(callee: AnyFunction, describe: () => string): Target {
    const { period, misuses = [] } = ledger.usageOf(double);
    if (!site || (misuses.length >= MOST_USES && !misuses.at(-1)?.thrown)) return proxy;
    const use = shield.around(describe);
    const misuse: DummyUse = { kind: 'dummy', double, site, method: 'dummy', late: period.isLate, use };
    const error = bookMisuse(currentHost(), 'dummy-used', misuse, usedDummy(misuse), callee);
    if (error) throw error;
    return proxy;
  }

  /** Handing a dummy on may await, print or compare it. The same read in the project's own code is a use. */
  function isHarmless(target: Target, key: string | symbol, callee: AnyFunction): boolean {
    if (shield.isUp || key === 'then' || key === 'constructor') return true;
    if (typeof key === 'symbol' && key !== Symbol.iterator && key !== Symbol.asyncIterator) return true;
    if (key === 'toString' || key === 'valueOf') return true;
    const isInspection = typeof key === 'symbol' || key in target || isProbe(key) || INSPECTION.test(key);
    return isInspection && !ledger.sites.callerOf(callee);
  }

  const withArguments = (args: unknown[]) => () => explain().formatArguments(args);
  const proxy: Target = standIn(runner.global, name ?? 'dummy', {
    get: function get(target, key): unknown {
      return isHarmless(target, key, get) ? target[key] : used(get, () => accessor(key));
    },
    set: function set(_target, key, value): boolean {
      return Boolean(used(set, () => `${accessor(key)} = ${explain().formatValue(value)}`));
    },
    apply: function apply(_target, _self, args): Target {
      return used(apply, withArguments(args));
    },
    construct: function construct(_target, args): Target {
      return used(construct, withArguments(args));
    },
  } satisfies ProxyHandler<Target>);
  ledger.register(proxy, double);
  return proxy;
}
