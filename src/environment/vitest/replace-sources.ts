// Has Vite transform another text in place of a file's own.
import type { TestProject, Vitest } from 'vitest/node';
import { plainPath } from '../../recording/site.ts';
import { wrapMethod } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import { viteOf } from './run-state.ts';

/** Returns `undefined` for a file that is left alone. */
export type ReplacerOf = (file: string) => ((text: string) => string) | undefined;

/** Vite has one for each environment from version 6 on. */
function pluginContainersOf(project: TestProject): object[] {
  const vite = viteOf(project);
  return (vite.environments ? Object.values(vite.environments) : [vite]).map(({ pluginContainer }) => pluginContainer);
}

/**
 * From Vitest 4, transformed modules may be cached on disk under the text of their file. The cache would hide the
 * new text from this run, or serve it to an ordinary one.
 */
function bypassModuleCache(vitest: Vitest, replacerOf: ReplacerOf): void {
  const isCached = ({ config }: TestProject): boolean =>
    [config, config.experimental].some((each) => (each as { fsModuleCache?: boolean } | undefined)?.fsModuleCache);
  if (!vitest.projects.some(isCached)) return;
  const internals = vitest as unknown as { _fsCache?: object; cache: { _modules: object } };
  // Vitest 5 has moved it.
  const cache = internals._fsCache ?? internals.cache._modules;
  requireInternals('Vitest', cache, ['generateCachePath']);
  wrapMethod(
    cache,
    'generateCachePath',
    (native) =>
      (config, environment, id, ...rest) =>
        replacerOf(plainPath(id as string)) ? null : native.call(cache, config, environment, id, ...rest),
  );
}

export function replaceVitestSources(vitest: Vitest, replacerOf: ReplacerOf): void {
  bypassModuleCache(vitest, replacerOf);
  for (const container of new Set(vitest.projects.flatMap(pluginContainersOf))) {
    wrapMethod(container, 'transform', (native) => (code, id, ...rest) => {
      const replace = replacerOf(plainPath(id as string));
      return native.call(container, replace ? replace(code as string) : code, id, ...rest);
    });
  }
}
