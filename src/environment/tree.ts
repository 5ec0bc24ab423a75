import { Block, type Test } from '../recording/test-tree.ts';

/** How to read a runner's tree of blocks and tests. */
export interface TreeShape<Node> {
  /** Returns `undefined` for a top-level node. */
  parentOf(node: Node): Node | undefined;
  idOf(test: Node, titles: readonly string[]): string;
}

/** Maps the runner's blocks and tests to ours. */
export class Tree<Node extends { name: string }> {
  private readonly file = new Block();
  private readonly blocks = new WeakMap<Node, Block>();
  private readonly tests = new WeakMap<Node, Test>();

  constructor(private readonly shape: TreeShape<Node>) {}

  blockOf(node: Node | undefined): Block {
    if (!node) return this.file;
    let block = this.blocks.get(node);
    if (!block) this.blocks.set(node, (block = new Block(this.blockOf(this.shape.parentOf(node)))));
    return block;
  }

  testOf(node: Node): Test {
    let test = this.tests.get(node);
    if (!test) {
      const titles = this.titlesOf(node);
      test = { id: this.shape.idOf(node, titles), titles, block: this.blockOf(this.shape.parentOf(node)) };
      this.tests.set(node, test);
    }
    return test;
  }

  private titlesOf(node: Node | undefined): string[] {
    return node ? [...this.titlesOf(this.shape.parentOf(node)), node.name] : [];
  }
}
