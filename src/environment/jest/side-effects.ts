// Jest works in the same process as the tests. This tells its side effects from theirs.
import { wrapMethod } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import { withoutListeners } from '../side-effects.ts';
import type { Runtime } from './internals.ts';

interface Transforming {
  _scriptTransformer?: object;
  /** Later releases of Jest 30 keep it here. */
  transformCache?: { scriptTransformer?: object };
}

/** Transforming a module writes Jest's cache, and may load an addon or start a compiler. */
export function ignoreJestTransforms(runtime: Runtime): void {
  const { _scriptTransformer, transformCache } = runtime as Transforming;
  const transformer = (_scriptTransformer ?? transformCache?.scriptTransformer) as object;
  requireInternals('Jest', transformer, ['transform']);
  for (const method of ['transform', 'transformAsync', 'transformJson']) {
    wrapMethod(
      transformer,
      method,
      (native) =>
        (...args) =>
          withoutListeners(() => native.apply(transformer, args)),
    );
  }
}

/** Jest tears a file down even if it failed to load, when no event marks its end. */
export function onJestTeardown(runtime: Runtime, listener: () => void): void {
  wrapMethod(runtime, 'teardown', (native) => () => (listener(), native.call(runtime)));
}
