import type { Container } from '../shape.ts';

/** How two values differ. It holds only what differs; the rest is read from `actual`. */
export interface Delta {
  /** Either may be `ABSENT`. */
  expected: unknown;
  actual: unknown;
  /** The differences in it, those that `parts` had no room for too. */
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
  /** Its place among the actual items; for one that they lack, the place of the item that would follow it. */
  index: number;
  /** It takes the place of the actual item at `index`. */
  replaces: boolean;
  /** A record's or a map's key, or the position in a sequence. */
  key: unknown;
  delta: Delta;
}
