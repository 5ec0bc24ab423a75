// Finds Jest's Runtime, which provides the mocker, the config and the source maps.
import path from 'node:path';
import type { Method } from '../native-mock.ts';
import type { Runtime } from './internals.ts';

export interface FoundRuntime {
  runtime: Runtime;
  version: string;
}

export const RUNTIME_INTERNALS = [
  '_config',
  '_environment',
  '_testPath',
  '_generateMock',
  'getSourceMaps',
  'requireActual',
  'requireInternalModule',
];

/** The code that Jest ran for `file`. */
export const transformedCode = (runtime: Runtime, file: string): string | undefined =>
  runtime._fileTransforms?.get(file)?.code ?? runtime.transformCache?.getCachedSource?.(file);

/** The main files of the loaded copies of one of Jest's packages. */
export function loadedCopiesOf(name: string): string[] {
  const ending = path.join(path.sep, name, 'build', 'index.js');
  return Object.keys(require.cache).filter((file) => file.endsWith(ending));
}

interface RuntimeClass {
  prototype?: Record<string, Method>;
}

let runtimeFiles: string[] = [];

/**
 * Jest does not expose its Runtime, so this patches `method` on the class. The patch is removed when `onCall` accepts
 * an instance or the returned function is called.
 */
export function listenForRuntime(method: string, onCall: (found: FoundRuntime) => boolean): () => void {
  if (runtimeFiles.length === 0) runtimeFiles = loadedCopiesOf('jest-runtime');
  const undos = runtimeFiles.map((file) => {
    const exported = require.cache[file]?.exports as (RuntimeClass & { default?: RuntimeClass }) | undefined;
    // Jest 26 exports the class itself. It must be found to be told that it is too old.
    const prototype = (exported?.default ?? exported)?.prototype ?? {};
    const native = prototype[method] as Method;
    prototype[method] = function (...args) {
      // The path is known only at run time, so this cannot be an import.
      const { version } = require(path.join(file, '..', '..', 'package.json')) as { version: string };
      if (onCall({ runtime: this as Runtime, version })) stop();
      return native.apply(this, args);
    };
    return (): void => void (prototype[method] = native);
  });
  const stop = (): void => undos.splice(0).forEach((undo) => undo());
  return stop;
}
