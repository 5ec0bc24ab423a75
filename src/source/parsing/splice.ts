/** Replaces the text from `start` up to `end`. */
export interface Splice {
  start: number;
  end: number;
  insert?: string;
}

/** Overlapping splices remove their combined range. A splice contained in another inserts nothing. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end, insert = '' } of splices.toSorted((one, other) => one.start - other.start)) {
    if (start < copied && end <= copied) continue;
    result += text.slice(copied, Math.max(copied, start)) + insert;
    copied = Math.max(copied, end);
  }
  return result + text.slice(copied);
}

export const startOf = (node: { start?: number | null }): number => node.start ?? 0;
export const endOf = (node: { end?: number | null }): number => node.end ?? 0;

export const lineStart = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1;

/** What a sticky `pattern` matches at `offset`. */
export function matchAt(text: string, offset: number, pattern: RegExp): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}
