// Before Vitest 3.0.8, a `describe` block is reachable only as its collector while its body runs, and only as its suite
// afterwards. The collector then stands for the block throughout.
import type { Task } from './internals.ts';

export class Collectors {
  private readonly parents = new Map<Task, Task>();
  private readonly bySuite = new Map<Task, Task>();

  /** `root` collects the top level of the file. */
  constructor(private readonly root: Task) {}

  /** The collector that stands for `node`, which may be one already. The file has none. */
  blockFor(node: Task | undefined): Task | undefined {
    return node?.type === 'collector' && node !== this.root ? node : node && this.bySuite.get(node);
  }

  parentOf(node: Task): Task | undefined {
    if (node.type !== 'collector') return this.blockFor(node.suite);
    if (!this.parents.has(node)) this.findParents(this.root);
    return this.blockFor(this.parents.get(node));
  }

  /** Call it once the file is collected. A suite lists its children in the order of its collector. */
  pairWith(suite: Task, collector: Task = this.root): void {
    for (const [index, child] of (collector.tasks ?? []).entries()) {
      const made = suite.tasks?.[index];
      if (child.type !== 'collector' || !made) continue;
      this.bySuite.set(made, child);
      this.pairWith(made, child);
    }
  }

  private findParents(collector: Task): void {
    for (const child of collector.tasks ?? []) {
      if (child.type !== 'collector') continue;
      this.parents.set(child, collector);
      this.findParents(child);
    }
  }
}
