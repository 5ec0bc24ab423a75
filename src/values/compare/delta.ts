import type { Container } from '../shape.ts';

/** How two values differ. It stores only the differences; the rest is read from `actual`. */
export interface Delta {
  /** Either may be `ABSENT`. */
  expected: unknown;
  actual: unknown;
  /** The number of differences, including those that did not fit in `parts`. */
  count: number;
  /** A matcher's own reason. */
  reason?: string | undefined;
  /** Present when both are containers of one kind, and were compared part by part. */
  inside?: Inside;
}

export interface Inside {
  expected: Container;
  actual: Container;
  /** Their types differ, which is a difference of its own. */
  retyped: boolean;
  /** In the order of `index`. */
  parts: Part[];
}

export interface Part {
  /** Its index among the actual items. For a missing item, the index of the item that would follow it. */
  index: number;
  /** Whether it replaces the actual item at `index`. */
  replaces: boolean;
  /** A record's or a map's key, or the position in a sequence. */
  key: unknown;
  delta: Delta;
}
