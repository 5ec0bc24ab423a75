// Subscribes to the events of jest-circus, Jest's test runner.
import path from 'node:path';
import { requireInternals, UnsupportedError } from '../requirements.ts';
import type { CircusEvent, CircusHandler, CircusState, Runtime } from './internals.ts';
import { isCircus } from './legacy.ts';

const HANDLERS = Symbol.for('EVENT_HANDLERS');

/** Jest 29 keeps its list of handlers private, but dispatches every event through its exports. */
function interceptDispatch(runtime: Runtime, handler: CircusHandler): void {
  const file = path.join(path.dirname(runtime._config.testRunner), 'build', 'state.js');
  const circus = runtime.requireInternalModule(file) as Record<string, (event?: CircusEvent) => unknown>;
  requireInternals('Jest', circus, ['dispatch', 'dispatchSync', 'getState']);
  for (const name of ['dispatch', 'dispatchSync']) {
    const native = circus[name];
    circus[name] = (event) => {
      handler(event as CircusEvent, circus.getState?.() as CircusState);
      return native?.(event);
    };
  }
}

/** Whether circus has loaded: it has not while `setupFiles` run, and has for `setupFilesAfterEnv`. */
export function hasCircusLoaded({ _environment }: Runtime): boolean {
  return Object.getOwnPropertySymbols(_environment.global).some((symbol) => symbol.description === 'JEST_STATE_SYMBOL');
}

export function requireCircus({ _config }: Runtime): void {
  if (isCircus(_config.testRunner)) return;
  throw new UnsupportedError(
    `it needs jest-circus, and "testRunner" is ${_config.testRunner}`,
    'Remove "testRunner" from the Jest config',
  );
}

/** `handler` sees a test end before the reporters do, so editors get the right result too. */
export function listenToCircus(runtime: Runtime, handler: CircusHandler): void {
  const environment = runtime._environment;
  if (!hasCircusLoaded(runtime)) {
    const own = environment.handleTestEvent;
    environment.handleTestEvent = (event, state) => {
      handler(event, state);
      return own?.call(environment, event, state);
    };
  } else if (HANDLERS in environment.global) (environment.global[HANDLERS] as CircusHandler[]).unshift(handler);
  else interceptDispatch(runtime, handler);
}
