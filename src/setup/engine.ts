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

let bundle: typeof OnDemand | undefined;
/** A proxy for the second bundle, which is loaded when one of its exports is first read. */
const onDemand = new Proxy({} as typeof OnDemand, {
  get: (_target, name: keyof typeof OnDemand) =>
    (bundle ??= originals.use(() => require(`${__dirname}/on-demand.cjs`) as typeof OnDemand))[name],
});

const platform = nodePlatform(originals, onDemand);
const startIn = (found: FoundRunner): void => start(found, originals, platform);

export const engine: Engine = {
  startInJest: (global, loadSomething) => startIn(findJest(global, loadSomething)),
  startWithJestEnvironment: (environment) => awaitJestOf(environment, startIn),
  startInVitest: async (global, importModule) => startIn(await findVitest(global, importModule)),
  loadedCopiesOf,
};
