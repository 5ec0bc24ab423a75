import { format } from 'pretty-format';

/** A value, whole, as people read it. */
export function formatValue(value: unknown): string {
  try {
    return format(value, { printBasicPrototype: false, callToJSON: false });
  } catch {
    return '[unprintable]';
  }
}

/** An argument list in its parentheses. */
export function formatArguments(args: readonly unknown[]): string {
  return `(${Array.from(args, formatValue).join(', ')})`;
}
