/** A `describe` block, or the file itself. */
export class Block {
  readonly depth: number;
  /** This block, then its ancestors. */
  readonly outward: readonly Block[];
  lenient = false;
  /** Set once any of its tests has started. */
  firstTest: Test | undefined;

  constructor(readonly parent?: Block) {
    this.outward = [this, ...(parent?.outward ?? [])];
    this.depth = this.outward.length - 1;
  }
}

/** The innermost block that contains both. */
export const commonBlock = (one: Block, other: Block): Block =>
  one.outward.find((block) => other.outward.includes(block)) ?? one;

/** Shared by all attempts of a test. */
export interface Test {
  readonly id: string;
  /** The titles of its blocks, then its own. */
  readonly titles: readonly string[];
  readonly block: Block;
}

export const fullName = ({ titles }: Test): string => titles.join(' > ');
