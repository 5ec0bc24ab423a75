// The entry of the bundle that runs in the private realm for every test file.
import type { Engine } from '../environment/engine.ts';
import { awaitJestOf, findJest, findVitest } from '../environment/find-runner.ts';
import { loadedCopiesOf } from '../environment/jest/runtime.ts';
import { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import type { FoundRunner } from '../environment/runner.ts';
import { nodePlatform } from './node-platform.ts';
import type * as OnDemand from './on-demand.ts';
import { start } from './start.ts';

const originals = new OriginalBuiltins();

type Bundle = Partial<typeof OnDemand>;
const bundles: Record<string, Bundle> = {};
const load = (name: string): Bundle =>
  (bundles[name] ??= originals.use(() => require(`${__dirname}/${name}.cjs`) as Bundle));

/** A proxy for the other bundles, each of which is loaded when one of its exports is first read. */
const onDemand = new Proxy({} as typeof OnDemand, {
  get: (_target, name: keyof Bundle) => load('for-findings')[name] ?? load('on-demand')[name],
});

const platform = nodePlatform(originals, onDemand);
const startIn = (found: FoundRunner): void => start(found, originals, platform);

export const engine: Engine = {
  startInJest: (global, loadSomething) => startIn(findJest(global, loadSomething)),
  startWithJestEnvironment: (environment) => awaitJestOf(environment, startIn),
  startInVitest: async (global, importModule) => startIn(await findVitest(global, importModule)),
  loadedCopiesOf,
};
