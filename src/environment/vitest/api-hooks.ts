// Module hooks that replace `vitest/node` with a module whose two ways to start Vitest are wrapped.
import type { ResolveFnOutput, ResolveHook, ResolveHookContext } from 'node:module';

/** The name of the global symbol that has the function which wraps them. */
export const INTERCEPTOR = 'strict-doubles.vitest-api';

function redirected(specifier: string, { conditions }: ResolveHookContext, found: ResolveFnOutput): ResolveFnOutput {
  if (specifier !== 'vitest/node' || ![...conditions].includes('import')) return found;
  const url = JSON.stringify(found.url);
  const source = `import * as api from ${url};
export * from ${url};
const wrap = globalThis[Symbol.for('${INTERCEPTOR}')] ?? ((api, name) => api[name]);
export const startVitest = wrap(api, 'startVitest'), createVitest = wrap(api, 'createVitest');`;
  return { url: `data:text/javascript,${encodeURIComponent(source)}`, format: 'module' };
}

/** For `module.registerHooks`, from Node 22.15. */
export const resolveSync: ResolveHook = (specifier, context, next) =>
  redirected(specifier, context, next(specifier, context) as ResolveFnOutput);

/** For `module.register`. */
export const resolve: ResolveHook = async (specifier, context, next) =>
  redirected(specifier, context, await next(specifier, context));
