// The only setup code that runs with the user's globals. Everything else runs in a private realm, where no test can spy
// on or replace Array, Map, JSON or Error, and which Jest does not reload for each test file.
// It imports no module of Node's, since Vitest's setup file must load outside Node too.
import type { Engine } from '../engine.ts';
import type * as Loader from './loader.ts';

/** Node's modules, as the tests get them. */
export interface NodeModules {
  module: Pick<typeof import('node:module'), 'Module'>;
  vm: Pick<typeof import('node:vm'), 'runInThisContext' | 'Script'>;
}

type Builtins = { [name: string]: unknown } & { getBuiltinModule?(id: 'module'): NodeModules['module']['Module'] };

/** Inside a test, `node:module` is the runner's replacement. Jest's extends the real one. */
function realRequire(file: string, { module: { Module }, vm }: NodeModules): NodeJS.Require {
  const hostProcess = vm.runInThisContext('process') as Builtins;
  const parent = Object.getPrototypeOf(Module) as Partial<typeof Module>;
  return (
    hostProcess.getBuiltinModule?.('module') ?? (parent.createRequire ? (parent as typeof Module) : Module)
  ).createRequire(file);
}

function createRealm(directory: string, modules: NodeModules): Engine {
  const file = `${directory}/loader.cjs`;
  const hostRequire = realRequire(file, modules);
  const vm = hostRequire('node:vm') as typeof import('node:vm');
  // Without the interceptors of a contextified global, reading a built-in is as fast as anywhere else.
  const context = vm.createContext((vm.constants as typeof vm.constants | undefined)?.DONT_CONTEXTIFY);
  const code = (hostRequire('node:fs') as typeof import('node:fs')).readFileSync(file, 'utf8');
  const loader = vm.runInContext('({})', context) as typeof Loader;
  vm.compileFunction(code, ['exports', 'require'], { filename: file, parsingContext: context })(loader, hostRequire);
  return (loader.createLoader(context)(`${directory}/engine.cjs`) as { engine: Engine }).engine;
}

/** The engine in `directory`, loaded once for each worker. */
export function enterRealm(directory: string, modules: NodeModules): Engine {
  // Node's own modules are the only objects reachable from a test file that outlive it.
  const cache = modules.vm.Script as unknown as Record<symbol, Engine | undefined>;
  const key = Symbol.for(`strict-doubles.realm:${directory}`);
  if (!cache[key]) Object.defineProperty(cache, key, { value: createRealm(directory, modules) });
  return cache[key] as Engine;
}
