// Stands in for `node:util` in a browser.
export * as types from './util-types.ts';

/** Only primitives are given to it. */
export function inspect(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}
