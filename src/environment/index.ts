// `strict-doubles/environment`: the setup as a Jest test environment.
import { createRequire, Module } from 'node:module';
import { runInThisContext, Script } from 'node:vm';
import { enterRealm } from './realm/enter.ts';

/** The part of a Jest environment class that we rely on. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript accepts no other type for a mixin's base
export type EnvironmentClass = new (...args: any[]) => { teardown(): Promise<void> };

const engine = enterRealm(__dirname, { module: { Module }, vm: { runInThisContext, Script } });

/**
 * Adds strict-doubles to a Jest test environment, such as jsdom's or one of your own.
 *
 * @example
 * // strict-jsdom.cjs, named as "testEnvironment" in the Jest config
 * const { TestEnvironment } = require('jest-environment-jsdom');
 * const { withStrictDoubles } = require('strict-doubles/environment');
 *
 * module.exports = withStrictDoubles(TestEnvironment);
 */
export function withStrictDoubles<Base extends EnvironmentClass>(Environment: Base): Base {
  return class StrictDoublesEnvironment extends Environment {
    readonly #stopWaiting: () => void = engine.startWithJestEnvironment(this);

    override async teardown(): Promise<void> {
      this.#stopWaiting();
      await super.teardown();
    }
  };
}

/** The running Jest's own Node environment, wherever the package manager installed it. */
function nodeEnvironment(): EnvironmentClass {
  const [runner = __filename] = engine.loadedCopiesOf('jest-runner');
  const exported = createRequire(runner)('jest-environment-node') as EnvironmentClass & {
    TestEnvironment?: EnvironmentClass;
  };
  // Jest 27 exports the class itself.
  return exported.TestEnvironment ?? exported;
}

const StrictDoublesEnvironment: EnvironmentClass = withStrictDoubles(nodeEnvironment());
export default StrictDoublesEnvironment;
