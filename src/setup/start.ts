// Starts watching one test file, and gives the API its handle.
import { HANDLE_KEY, type SetupHandle } from '../api/handle.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import type { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import type { FoundRunner } from '../environment/runner.ts';
import { createError } from '../findings/errors.ts';
import { isWatched, openSession } from './open-session.ts';
import type { Platform } from './platform.ts';
import type { Session } from './session.ts';

/** Our stack trace would only distract from a message that says what to change. */
function withoutInternalStack<T>(global: TestGlobal, originals: OriginalBuiltins, work: () => T): T {
  try {
    return originals.use(work);
  } catch (error) {
    const { name, message } = error as Error;
    throw name.startsWith('StrictDoubles') ? createError(global, name, message, '') : error;
  }
}

/** The setup runs once, even if it is listed twice or together with the environment. */
export function start({ global, file, open }: FoundRunner, originals: OriginalBuiltins, platform: Platform): void {
  if (HANDLE_KEY in global && (global[HANDLE_KEY] as SetupHandle).file === file) return;
  let opened: Session | undefined;
  const session = (): Session =>
    (opened ??= withoutInternalStack(global, originals, () => openSession(open(), originals, platform)));
  const handle: SetupHandle = {
    file,
    off: withoutInternalStack(global, originals, () => platform.modeOf(global)) === 'off',
    configure: (options) => session().configure(options),
    lenient: (target) => session().lenient(target),
    imported: () => session().expectVerifying(),
    runtime: () => session().apiRuntime(),
  };
  // Where files share a global, the package is imported only once.
  if (!handle.off || isWatched(global)) session();
  Object.defineProperty(global, HANDLE_KEY, { value: handle, configurable: true });
}
