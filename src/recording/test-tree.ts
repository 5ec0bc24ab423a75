/** A `describe` block, or the file itself. */
export class Block {
  readonly depth: number;
  lenient = false;
  /** Set once any of its tests has started. */
  firstTest: Test | undefined;

  constructor(readonly parent?: Block) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** This block, then its ancestors. */
  *outward(): Generator<Block> {
    yield this;
    if (this.parent) yield* this.parent.outward();
  }
}

/** The innermost block that contains both. */
export function commonBlock(one: Block, other: Block): Block {
  const around = new Set(other.outward());
  return [...one.outward()].find((block) => around.has(block)) ?? one;
}

/** Shared by all attempts of a test. */
export interface Test {
  readonly id: string;
  /** The titles of its blocks, then its own. */
  readonly titles: readonly string[];
  readonly block: Block;
}

export const fullName = ({ titles }: Test): string => titles.join(' > ');
