// Minimal types for the Vitest internals that we use.
import type { Expect } from '../expect.ts';
import type { Method } from '../native-mock.ts';

export interface Task {
  id: string;
  type: 'test' | 'suite' | 'collector';
  name: string;
  mode: string;
  suite?: Task;
  file: Task;
  filepath?: string;
  tasks?: Task[];
  concurrent?: boolean;
  fails?: boolean;
  context?: { _local: boolean; expect: Expect };
  meta: Record<string, unknown>;
  result?: { state: string; pending?: boolean; repeatCount?: number; errors?: { message?: string; stack?: string }[] };
  onFinished?: (() => unknown)[];
}

export interface WorkerState {
  current?: Task;
  filepath: string;
  /** In a browser. */
  rpc: { triggerCommand(sessionId: string, name: string, testFile: string, args: unknown[]): Promise<unknown> };
  config: {
    root: string;
    setupFiles: string[];
    isolate?: boolean;
    experimental?: { viteModuleRunner?: boolean };
  };
  /** Before Vitest 4. */
  moduleCache?: Map<string, { exports?: unknown; code?: string }> & { getSourceMap(id: string): unknown };
  /** From Vitest 4. */
  evaluatedModules?: { idToModuleMap: Map<string, { mockedExports?: unknown; meta?: { code?: string } }> };
}

export interface BrowserState {
  sessionId: string;
  viteConfig: { root: string };
}

export interface Hooks {
  beforeAll: (() => unknown)[];
  /** From Vitest 4.1. */
  aroundEach?: ((run: () => Promise<void>, context: { task: Task }) => Promise<void>)[];
}

/** Vitest's test runner class and its helpers, which moved between modules in 4.1. */
export interface RunnerApi {
  prototype: Record<string, Method | undefined>;
  /** The collector of the block whose body is running. It has a `suite` from Vitest 3.0.8. */
  getCurrentSuite(): Task;
  getSuiteHooks(suite: Task): Hooks;
  getTestFn(test: Task): () => unknown;
}

export interface Chai {
  Assertion: { new (subject: unknown): object; prototype: object };
  AssertionError: new () => Error;
  util: { flag(assertion: object, name: string, value?: unknown): unknown };
}

export interface VitestModule {
  vi: Record<string, Method>;
  chai: Chai;
  expect: Expect;
  TestRunner?: RunnerApi;
}

export interface ModuleMocker {
  spyModule?: object;
  /** In a browser, in place of `getMockerRegistry`. */
  getMockedModuleById?(id: string): { raw: string } | undefined;
  getMockerRegistry(): {
    get(url: string): { raw: string } | undefined;
    getById?(id: string): { raw: string } | undefined;
  };
}
