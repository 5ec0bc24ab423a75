// Steps in where a program, such as an executor of Nx, starts Vitest through `vitest/node` and not through its command.
import Module from 'node:module';
import { INTERCEPTOR, resolveSync } from './api-hooks.ts';

type Options = Record<string, unknown>;
type Start = (...args: unknown[]) => unknown;

interface Api {
  startVitest: Start;
  createVitest: Start;
  parseCLI(argv: string[]): { filter: string[]; options: Options };
}

/** `begin` is called as Vitest starts, and returns the arguments that override the program's options. */
export function interceptVitestApi(begin: () => string[]): void {
  const wrap = (api: Api, name: 'startVitest' | 'createVitest'): Start => {
    return (...args) => {
      const { filter, options } = api.parseCLI(['vitest', ...begin()]);
      // Up to Vitest 4 the mode comes first. `startVitest` then has the filters, before the options.
      const first = typeof args[0] === 'string' ? 1 : 0;
      const at = name === 'startVitest' ? first + 1 : first;
      if (at > first) args[first] = [...((args[first] as string[] | undefined) ?? []), ...filter];
      const own = args[at] as Options | undefined;
      const coverage = { ...(own?.coverage as Options), ...(options.coverage as Options) };
      args[at] = { ...own, watch: false, ui: false, update: false, ...options, coverage };
      return api[name](...args);
    };
  };
  Object.assign(globalThis, { [Symbol.for(INTERCEPTOR)]: wrap });
  const { registerHooks } = Module as { registerHooks?(hooks: object): void };
  if (registerHooks) registerHooks({ resolve: resolveSync });
  else Module.register?.(new URL('api-hooks.mjs', import.meta.url));
}
