import type { UserConsoleLog } from 'vitest';
import type { TestCase, TestModule, TestSuite, Vitest } from 'vitest/node';
import { parseStack } from '../stack.ts';
import type { ConsoleEntry } from '../terminal/progress.ts';
import type { Style } from '../terminal/style.ts';

type Author = TestCase | TestSuite | TestModule;

function authorOf(vitest: Vitest, { taskId }: UserConsoleLog): Author | undefined {
  const task = taskId ? vitest.state.idMap.get(taskId) : undefined;
  return task && vitest.state.getReportedEntity(task);
}

function nameOf(author: Author | undefined, style: Style): string {
  if (!author) return 'outside any test file';
  if (author.type === 'module') return style.path(author.moduleId);
  return `${style.path(author.module.moduleId)} › ${author.fullName.replaceAll(' > ', ' › ')}`;
}

/** Vitest leaves `silent` and `onConsoleLog` to its reporters. */
export class ConsoleFilter {
  readonly #vitest: Vitest;
  readonly #style: Style;
  /** With `silent: 'passed-only'`, each file's output is buffered until it is known which of its tests failed. */
  readonly #held = new Map<TestModule, UserConsoleLog[]>();

  constructor(vitest: Vitest, style: Style) {
    this.#vitest = vitest;
    this.#style = style;
  }

  /** What to show of a log now. */
  admit(log: UserConsoleLog): ConsoleEntry[] {
    const { silent } = this.#vitest.config;
    if (!silent) return this.#entries(log);
    const author = authorOf(this.#vitest, log);
    if (silent !== 'passed-only' || !author) return [];
    const module = author.type === 'module' ? author : author.module;
    const held = this.#held.get(module) ?? [];
    held.push(log);
    this.#held.set(module, held);
    return [];
  }

  /** What to show of the buffered logs when a file ends. */
  release(module: TestModule): ConsoleEntry[] {
    const logs = this.#held.get(module) ?? [];
    this.#held.delete(module);
    return logs.filter((log) => authorOf(this.#vitest, log)?.ok() === false).flatMap((log) => this.#entries(log));
  }

  #entries(log: UserConsoleLog): ConsoleEntry[] {
    const author = authorOf(this.#vitest, log);
    if (this.#vitest.config.onConsoleLog?.(log.content, log.type, author) === false) return [];
    // A log has a stack only with `printConsoleTrace`.
    const { frames } = parseStack(log.origin ?? '');
    return [{ kind: log.type, origin: nameOf(author, this.#style), text: log.content, frames }];
  }
}
