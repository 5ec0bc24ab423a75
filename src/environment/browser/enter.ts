// Loads the engine for a test's frame. It runs in the realm of Vitest's outer page, where no test can spy on or replace
// a built-in, and which outlives the test files.
import type { TestGlobal } from '../native-mock.ts';
import { isAngular } from '../vitest/angular.ts';
import type { BrowserState, WorkerState } from '../vitest/internals.ts';
import { COMMAND, type PageEngine, type Server } from './protocol.ts';

interface OuterPage {
  eval(code: string): (exports: object, __filename: string, __dirname: string) => void;
  [ENGINE]?: PageEngine;
  [WARNED]?: boolean;
}

const ENGINE = Symbol.for('strict-doubles.engine');
const WARNED = Symbol.for('strict-doubles.warned');

const NO_SERVER =
  "strict-doubles checks nothing in this browser, since it cannot reach Vitest's server. " +
  'Add globalSetup: [\'strict-doubles/browser\'] to "test" in the root config, or run: npx strict-doubles init';

function serverOf(global: TestGlobal): Server {
  const { sessionId } = global.__vitest_browser_runner__ as BrowserState;
  const { rpc, filepath } = global.__vitest_worker__ as WorkerState;
  const method =
    <Name extends keyof Server>(name: Name) =>
    (...args: unknown[]) =>
      rpc.triggerCommand(sessionId, COMMAND, filepath, [name, ...args]) as ReturnType<Server[Name]>;
  return { engine: method('engine'), settings: method('settings'), files: method('files'), print: method('print') };
}

async function loadEngine(outer: OuterPage, server: Server): Promise<PageEngine> {
  const { file, code } = await server.engine();
  const engine = {} as PageEngine;
  const run = outer.eval(`(function (exports, __filename, __dirname) {${code}\n})\n//# sourceURL=${encodeURI(file)}`);
  run(engine, encodeURI(file), file.replace(/\/[^/]*$/, ''));
  return engine;
}

/** Returns whether the engine has started. It does not before Vitest 4.1, in Angular's bundles, or without its server half. */
export async function enterPage(global: TestGlobal): Promise<boolean> {
  const { config, filepath } = global.__vitest_worker__ as WorkerState;
  if (!Object(global.__vitest_index__).TestRunner || isAngular(config)) return false;
  const outer = global.parent as OuterPage;
  const server = serverOf(global);
  const settings = await server.settings(filepath).catch((error: Error) => {
    if (!error.message.includes(COMMAND)) throw error;
    if (!outer[WARNED]) global.console.warn(NO_SERVER);
    outer[WARNED] = true;
  });
  if (!settings) return false;
  (outer[ENGINE] ??= await loadEngine(outer, server)).startInPage(global, settings, server);
  return true;
}
