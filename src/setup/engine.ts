// The entry of the bundle that runs in the private realm for every test file.
import { HANDLE_KEY, type SetupHandle } from '../api/handle.ts';
import type { Engine } from '../environment/engine.ts';
import { awaitJestOf, findJest, findVitest, type FoundRunner } from '../environment/find-runner.ts';
import { loadedCopiesOf } from '../environment/jest/runtime.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import { createError } from '../findings/errors.ts';
import type * as OnDemand from './on-demand.ts';
import { isWatched, modeOf, openSession } from './open-session.ts';
import type { Session } from './session.ts';

const originals = new OriginalBuiltins();

let bundle: typeof OnDemand | undefined;
/** A proxy for the second bundle, which is loaded when one of its exports is first read. */
const onDemand = new Proxy({} as typeof OnDemand, {
  get: (_target, name: keyof typeof OnDemand) =>
    (bundle ??= originals.use(() => require(`${__dirname}/on-demand.cjs`) as typeof OnDemand))[name],
});

/** Our stack trace would only distract from a message that says what to change. */
function withoutInternalStack<T>(global: TestGlobal, work: () => T): T {
  try {
    return originals.use(work);
  } catch (error) {
    const { name, message } = error as Error;
    throw name.startsWith('StrictDoubles') ? createError(global, name, message, '') : error;
  }
}

/** The setup runs once, even if it is listed twice or together with the environment. */
function start({ global, file, open }: FoundRunner): void {
  if (HANDLE_KEY in global && (global[HANDLE_KEY] as SetupHandle).file === file) return;
  let opened: Session | undefined;
  const session = (): Session =>
    (opened ??= withoutInternalStack(global, () => openSession(open(), originals, onDemand)));
  const handle: SetupHandle = {
    file,
    off: withoutInternalStack(global, () => modeOf(global)) === 'off',
    configure: (options) => session().configure(options),
    lenient: (target) => session().lenient(target),
    imported: () => session().expectVerifying(),
    runtime: () => session().apiRuntime(),
  };
  // Where files share a global, the package is imported only once.
  if (!handle.off || isWatched(global)) session();
  Object.defineProperty(global, HANDLE_KEY, { value: handle, configurable: true });
}

export const engine: Engine = {
  startInJest: (global, loadSomething) => start(findJest(global, loadSomething)),
  startWithJestEnvironment: (environment) => awaitJestOf(environment, start),
  startInVitest: async (global, importModule) => start(await findVitest(global, importModule)),
  loadedCopiesOf,
};
