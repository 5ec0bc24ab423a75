// Gives a reporter the hooks and objects of Vitest 3 under Vitest 2.
import type { Reporter, TestCase, TestModule, TestSpecification, Vitest } from 'vitest/node';
import { isBefore, isTooOld, versionProblem } from '../versions.ts';
import type { Task } from './internals.ts';
import { versionIn } from './version.ts';

/** A test, a suite or a module, as Vitest 2 gives it. */
interface Entity {
  type: 'test' | 'suite' | 'module';
  task: Task;
  children: Record<'allTests' | 'allSuites', () => Iterable<Entity>>;
  result(): object | undefined;
}

interface LegacyVitest {
  globTestSpecs(): Promise<TestSpecification[]>;
  state: { idMap: Map<string, Task>; getFiles(): Task[]; getReportedEntity(task: Task): Entity };
}

const STATES: Record<string, string> = { pass: 'passed', fail: 'failed', skip: 'skipped', todo: 'skipped' };

const stateOf = ({ result, mode }: Task): string => STATES[result?.state ?? mode] ?? 'pending';

/** Other reporters share `target`, so it is not changed. */
const extended = <T>(target: object, additions: object): T =>
  new Proxy(target, {
    get(_target, key) {
      const value: unknown = Reflect.get(key in additions ? additions : target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  }) as T;

const views = new WeakMap<Entity, unknown>();

function additionsFor(entity: Entity): object {
  const { task, children } = entity;
  if (entity.type === 'test') return { result: () => entity.result() ?? { state: stateOf(task) } };
  return {
    state: () => stateOf(task),
    ok: () => stateOf(task) !== 'failed',
    errors: () => task.result?.errors ?? [],
    children: extended(children, {
      allTests: () => Array.from(children.allTests(), viewOf),
      allSuites: () => Array.from(children.allSuites(), viewOf),
    }),
  };
}

function viewOf<T>(entity: Entity): T {
  if (!views.has(entity)) views.set(entity, extended(entity, additionsFor(entity)));
  return views.get(entity) as T;
}

function vitestView(vitest: LegacyVitest): Vitest {
  const { state } = vitest;
  return extended(vitest, {
    state: extended(state, {
      getTestModules: () => state.getFiles().map((file) => viewOf(state.getReportedEntity(file))),
    }),
    globTestSpecifications: () => vitest.globTestSpecs(),
  });
}

function legacyHooks(reporter: Reporter, { state }: LegacyVitest): object {
  const view = <T>(task: Task): T => viewOf(state.getReportedEntity(task));
  // An update may repeat a task's final state.
  const ended = new Set<Task>();
  return {
    onSpecsCollected(specifications: TestSpecification[]): unknown {
      ended.clear();
      return reporter.onTestRunStart?.(specifications);
    },
    onCollected(files: Task[]): void {
      for (const file of files) void reporter.onTestModuleQueued?.(view(file));
    },
    onTaskUpdate(updates: [id: string][]): void {
      for (const task of updates.flatMap(([id]) => state.idMap.get(id) ?? [])) {
        if (!task.result || stateOf(task) === 'pending' || ended.has(task)) continue;
        ended.add(task);
        if (task.filepath) void reporter.onTestModuleEnd?.(view(task));
        else if (task.type !== 'suite') void reporter.onTestCaseResult?.(view<TestCase>(task));
      }
    },
    onFinished(files: Task[], errors: []): unknown {
      const modules = files.map((file) => view<TestModule>(file));
      const reason = modules.every((module) => module.ok()) && errors.length === 0 ? 'passed' : 'failed';
      return reporter.onTestRunEnd?.(modules, errors, reason);
    },
  };
}

/** A reporter calls this first in `onInit`, and uses the result in place of `vitest`. */
export function adaptToVersion(reporter: Reporter, vitest: Vitest): Vitest {
  const version = (vitest.version as string | undefined) ?? versionIn(vitest.config.root) ?? '1';
  if (!isBefore(version, '3')) return vitest;
  // It would call none of our hooks, and the run would end without a word.
  if (isTooOld('Vitest', version)) {
    const error = new Error(
      `strict-doubles cannot report this run: ${versionProblem('Vitest', version)}. Upgrade Vitest, or take strict-doubles out of its config.`,
    );
    throw Object.assign(error, { stack: error.message });
  }
  const legacy = vitest as unknown as LegacyVitest;
  Object.assign(reporter, legacyHooks(reporter, legacy));
  return vitestView(legacy);
}
