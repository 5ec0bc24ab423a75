// Steps in where Jest starts. Its own command, Create React App, Nx and custom scripts all end in `runCLI` of
// `@jest/core`, which gets the options already parsed.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';

export type JestOptions = Record<string, unknown>;

export interface JestInterceptor {
  /** More arguments, for Jest's own parser. */
  userArguments: readonly string[];
  /** If given, no other file runs. The script's filters still hold. */
  testFiles: readonly string[] | undefined;
  /** Returns the options to run with. */
  begin(script: JestOptions, user: JestOptions): JestOptions;
  /** Returns whether Jest is to report a failure. */
  end(failed: boolean): boolean;
}

interface Core {
  runCLI(options: JestOptions, projects: string[]): Promise<{ results: { success: boolean } }>;
  SearchSource: { prototype: { getTestPaths(...args: unknown[]): Promise<{ tests: { path: string }[] }> } };
}

const CORE = /[\\/]@jest[\\/]core[\\/]build[\\/](index|jest)\.js$/;
/** Where jest-cli has `buildArgv`, from the newest version to the oldest. */
const PARSERS = ['build/index.js', 'build/run.js', 'build/cli/index.js'];

async function parse(args: readonly string[]): Promise<JestOptions> {
  if (args.length === 0) return {};
  const loaded = Object.keys(require.cache).map((file) => /^.*[\\/]jest-cli(?=[\\/]build[\\/])/.exec(file)?.[0]);
  const inProject = (): string => {
    const jest = createRequire(path.resolve('package.json')).resolve('jest');
    return path.dirname(createRequire(jest).resolve('jest-cli/package.json'));
  };
  const home = loaded.find(Boolean) ?? inProject();
  for (const file of PARSERS.map((name) => path.join(home, name)).filter((each) => fs.existsSync(each))) {
    const { buildArgv } = require(file) as { buildArgv?(args: string[]): JestOptions | Promise<JestOptions> };
    if (buildArgv) return buildArgv([...args]);
  }
  throw new Error(`strict-doubles cannot pass arguments to the Jest in ${home}.`);
}

function runOnly({ SearchSource: { prototype } }: Core, testFiles: readonly string[]): void {
  const wanted = new Set(testFiles.map((file) => path.resolve(file)));
  const { getTestPaths } = prototype;
  prototype.getTestPaths = async function (...args) {
    const found = await getTestPaths.apply(this, args);
    return { ...found, tests: found.tests.filter((test) => wanted.has(test.path)) };
  };
}

function intercepted(core: Core, interceptor: JestInterceptor): Core {
  let isRunning = false;
  const runCLI: Core['runCLI'] = async (script, projects) => {
    if (isRunning) return core.runCLI(script, projects);
    const user = await parse(interceptor.userArguments);
    if (interceptor.testFiles) runOnly(core, interceptor.testFiles);
    isRunning = true;
    try {
      const outcome = await core.runCLI(interceptor.begin(script, user), (user.projects as string[]) ?? projects);
      outcome.results.success = !interceptor.end(!outcome.results.success);
      return outcome;
    } finally {
      isRunning = false;
    }
  };
  // Its exports cannot be redefined, and `__esModule` is not enumerable.
  const exported = { ...Object.getOwnPropertyDescriptors(core), runCLI: { value: runCLI, enumerable: true } };
  return Object.create(Object.prototype, exported) as Core;
}

export function interceptJest(interceptor: JestInterceptor): void {
  const prototype = Module.prototype as Module & { load(file: string): void };
  const { load } = prototype;
  prototype.load = function (file) {
    load.call(this, file);
    if (CORE.test(file) && this.exports.runCLI) this.exports = intercepted(this.exports as Core, interceptor);
  };
}
