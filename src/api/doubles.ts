import { workshopFor } from './slot.ts';
import type { Untyped } from './types.ts';

/** A double for an interface, a class or a function type. Each member is a native double, made when it is first read. */
export function mock<T = Untyped>(name?: string): T {
  const workshop = workshopFor('mock');
  return workshop.mock(mock, workshop.sites.callerOf(mock), name) as T;
}

/** A value that is only handed on. Reading or calling it fails the test. */
export function dummy<T = Untyped>(name?: string): T {
  const workshop = workshopFor('dummy');
  return workshop.dummy(dummy, workshop.sites.callerOf(dummy), name) as T;
}

/** Marks a working object as a fake. A failure inside what this gives back is reported with the calls that led to it. */
export function fake<T extends object>(object: T): T {
  const workshop = workshopFor('fake');
  return workshop.fake(fake, workshop.sites.callerOf(fake), object) as T;
}
