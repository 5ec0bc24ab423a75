import type { TestGlobal } from './native-mock.ts';

export type ImportModule = (specifier: string) => Promise<Record<string, unknown>>;

/** What the bundle in the private realm offers to the entries that a runner loads. */
export interface Engine {
  /** `loadSomething` must load a module through the test's `require`, which is how we find Jest's runtime. */
  startInJest(global: TestGlobal, loadSomething: () => unknown): void;
  /** Returns the function that stops waiting for the environment's runtime. */
  startWithJestEnvironment(environment: object): () => void;
  startInVitest(global: TestGlobal, importModule: ImportModule): Promise<void>;
  /** The main files of the loaded copies of one of Jest's packages. */
  loadedCopiesOf(name: string): string[];
}
