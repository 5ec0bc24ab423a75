// The only code of the setup that runs among the user's globals. Everything else runs in a realm of its own,
// whose Array, Map, JSON and Error no test can spy on or replace, and which Jest does not reload for each test file.
import Module from 'node:module';
import vm from 'node:vm';
import type * as Engine from '../setup/engine.ts';
import type * as Loader from './loader.ts';

type Builtins = { [name: string]: unknown } & { getBuiltinModule?(id: 'module'): typeof Module };

/** Inside a test, `node:module` is the runner's imitation of it. Jest's extends the real one. */
function realRequire(file: string): NodeJS.Require {
  const hostProcess = vm.runInThisContext('process') as Builtins;
  const parent = Object.getPrototypeOf(Module) as Partial<typeof Module>;
  return (
    hostProcess.getBuiltinModule?.('module') ?? (parent.createRequire ? (parent as typeof Module) : Module)
  ).createRequire(file);
}

function createRealm(directory: string): typeof Engine {
  const file = `${directory}/loader.cjs`;
  const hostRequire = realRequire(file);
  // Without the interceptors of a contextified global, reading a built-in is as fast as anywhere else.
  const context = vm.createContext((vm.constants as typeof vm.constants | undefined)?.DONT_CONTEXTIFY);
  const code = (hostRequire('node:fs') as typeof import('node:fs')).readFileSync(file, 'utf8');
  const loader = vm.runInContext('({})', context) as typeof Loader;
  vm.compileFunction(code, ['exports', 'require'], { filename: file, parsingContext: context })(loader, hostRequire);
  return loader.createLoader(context)(`${directory}/engine.cjs`) as typeof Engine;
}

/** The engine in `directory`, loaded once for each worker. */
export function enterRealm(directory: string): typeof Engine {
  // Of all that a test file can reach, only Node's own modules outlive it.
  const shelf = vm as unknown as Record<symbol, typeof Engine | undefined>;
  const key = Symbol.for(`strict-doubles.realm:${directory}`);
  if (!shelf[key]) Object.defineProperty(shelf, key, { value: createRealm(directory) });
  return shelf[key] as typeof Engine;
}
