import { runtimeFor } from './setup.ts';
import type { Untyped } from './types.ts';

/** A double for an interface, a class or a function type. Each member is a native double, made when it is first read. */
export function mock<T = Untyped>(name?: string): T {
  const runtime = runtimeFor('mock');
  return runtime.mock(mock, runtime.sites.callerOf(mock), name) as T;
}

/** A value that is only handed on. Reading or calling it fails the test. */
export function dummy<T = Untyped>(name?: string): T {
  const runtime = runtimeFor('dummy');
  return runtime.dummy(dummy, runtime.sites.callerOf(dummy), name) as T;
}

/** Marks a working object as a fake. A failure inside what this gives back is reported with the calls that led to it. */
export function fake<T extends object>(object: T): T {
  const runtime = runtimeFor('fake');
  return runtime.fake(fake, runtime.sites.callerOf(fake), object) as T;
}
