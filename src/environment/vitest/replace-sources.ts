// A reporter that has Vite transform the instrumented text of each test file, in the runs of `audit`.
import type { TestProject, Vitest } from 'vitest/node';
import { readPlan, textToRun, type FilePlan } from '../../audit/protocol.ts';
import { AUDIT_VARIABLE } from '../../findings/channel.ts';
import { plainPath } from '../../recording/site.ts';
import { wrapMethod } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import { viteOf } from './run-state.ts';

const planOf = (id: unknown): FilePlan | undefined =>
  readPlan(process.env[AUDIT_VARIABLE] as string, plainPath(id as string));

/** Vite has one for each environment from version 6 on. */
function pluginContainersOf(project: TestProject): object[] {
  const vite = viteOf(project);
  return (vite.environments ? Object.values(vite.environments) : [vite]).map(({ pluginContainer }) => pluginContainer);
}

/**
 * From Vitest 4, transformed modules may be cached on disk under the text of their file. The cache would hide the
 * instrumented text from this run, or serve it to an ordinary one.
 */
function bypassModuleCache(vitest: Vitest): void {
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
        planOf(id) ? null : native.call(cache, config, environment, id, ...rest),
  );
}

export default class ReplaceSources {
  onInit(vitest: Vitest): void {
    bypassModuleCache(vitest);
    for (const container of new Set(vitest.projects.flatMap(pluginContainersOf))) {
      wrapMethod(container, 'transform', (native) => (code, id, ...rest) => {
        const plan = planOf(id);
        return native.call(container, plan ? textToRun(plan, code as string) : code, id, ...rest);
      });
    }
  }
}
