// Vitest's Istanbul provider leaves a file with a wrong source map. Before Vitest 4 its map leads back to the source, and
// Vite applies the compiler's map on top of that. Later it instruments twice, runs the first result and keeps the map of the
// second, whose header may be shorter.
import type { WorkerState } from './internals.ts';

/** The function that Istanbul puts at the top of a file, and its first call. */
const HEADER = /^function (cov_\w+)\(\) \{\n[^]*?\n\1\(\);$/m;

/** The code that runs for `file`, with empty lines in place of the long header. Absent unless it is instrumented. */
export function instrumentedCode({ moduleCache, evaluatedModules }: WorkerState, file: string): string | undefined {
  const code = (evaluatedModules ? evaluatedModules.idToModuleMap.get(file)?.meta : moduleCache?.get(file))?.code;
  const [header] = HEADER.exec(code ?? '') ?? [];
  return header && code?.replace(header, header.replace(/.+/g, ''));
}
