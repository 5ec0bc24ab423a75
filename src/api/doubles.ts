import { runtimeFor } from './setup.ts';
import type { Untyped } from './types.ts';

/**
 * Creates a double for an interface, a class or a function type. Each member is a native mock function, created when it
 * is first read.
 *
 * @example
 * const mailer = mock<Mailer>();
 * register(mailer, 'ann@example.com');
 * verify(mailer.send).calledWith('ann@example.com');
 */
export function mock<T = Untyped>(name?: string): T {
  const runtime = runtimeFor('mock');
  return runtime.mock(mock, runtime.sites.callerOf(mock), name) as T;
}

/**
 * Creates a value that is passed around but never used. Reading or calling it fails the test.
 *
 * @example
 * const checkout = new Checkout(cart, dummy<Logger>());
 */
export function dummy<T = Untyped>(name?: string): T {
  const runtime = runtimeFor('dummy');
  return runtime.dummy(dummy, runtime.sites.callerOf(dummy), name) as T;
}

/**
 * Marks a working object as a fake. An error thrown inside the returned object is reported with the calls before it.
 *
 * @example
 * const users = fake(new InMemoryUserRepository());
 */
export function fake<T extends object>(object: T): T {
  const runtime = runtimeFor('fake');
  return runtime.fake(fake, runtime.sites.callerOf(fake), object) as T;
}
