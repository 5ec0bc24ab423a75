// Types that both runners share.
import type { AnyFunction } from '../recording/site.ts';

/** The global object that the tests see. */
export type TestGlobal = typeof globalThis & Record<PropertyKey, unknown>;

export type Method = (this: unknown, ...args: unknown[]) => unknown;
/** A runner's double: a function with methods. */
export type NativeMock = Method & Record<PropertyKey, unknown>;

export const isNativeMock = (value: unknown): value is NativeMock =>
  typeof value === 'function' && Object.getOwnPropertyDescriptor(value, '_isMockFunction')?.value === true;

/** Replaces `owner[key]` with `wrap(owner[key])`, if the method exists. */
export function wrapMethod(owner: object, key: string, wrap: (native: Method) => Method): void {
  const methods = owner as Record<string, unknown>;
  const native = methods[key];
  if (typeof native === 'function') methods[key] = wrap(native as Method);
}

export interface Assertion {
  matcher: string;
  negated: boolean;
  received: unknown;
  expected: readonly unknown[];
  /** Our wrapper of the matcher, which is on the stack. */
  wrapper: AnyFunction;
}
