import { runtimeFor } from './handle.ts';
import type { DeepPartial, Untyped } from './types.ts';

/**
 * Creates a double for an interface, a class or a function type. Each member is a native mock function, created when it
 * is first read.
 *
 * @example
 * const mailer = mock<Mailer>();
 * register(mailer, 'ann@example.com');
 * verify(mailer.send).calledWith('ann@example.com');
 */
export function mock<T = Untyped>(name?: string): T;
/**
 * Creates a mock that starts with these members, such as data, `readonly` members and symbol keys.
 *
 * @example
 * const config = mock<Config>({ dryRun: false }, 'config');
 */
export function mock<T = Untyped>(members: NoInfer<Partial<T>> & object, name?: string): T;
export function mock(first?: unknown, second?: unknown): unknown {
  const runtime = runtimeFor('mock');
  return runtime.mock(mock, { method: 'mock', site: runtime.sites.callerOf(mock) }, first, second);
}

/**
 * Creates a mock whose members are mocks too, at any depth.
 *
 * @example
 * const prisma = mockDeep<PrismaClient>();
 * when(prisma.user.findMany).calledWith({ take: 1 }).thenResolve([ada]);
 */
export function mockDeep<T = Untyped>(name?: string): T;
/**
 * Creates a deep mock that starts with these members. A plain object among them is completed in the same way.
 *
 * @example
 * const client = mockDeep<Client>({ options: { region: 'eu' } }, 'client');
 */
export function mockDeep<T = Untyped>(members: NoInfer<DeepPartial<T>> & object, name?: string): T;
export function mockDeep(first?: unknown, second?: unknown): unknown {
  const runtime = runtimeFor('mockDeep');
  return runtime.mock(mockDeep, { method: 'mockDeep', site: runtime.sites.callerOf(mockDeep) }, first, second);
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
