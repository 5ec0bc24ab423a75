// What has become of the property that a spy replaced.
import { isProxy } from 'node:util/types';
import type { SpiedMember } from '../recording/records.ts';
import { isLogLevel, LOGGER_KEYS } from '../source/names.ts';

/** The function at `owner[key]` or on its prototype chain, or that property's getter or setter. Runs no getter. */
export function functionAt(owner: unknown, key: unknown, access: unknown): unknown {
  for (let link = owner; Object(link) === link && !isProxy(link); link = Object.getPrototypeOf(link)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, key as PropertyKey);
    if (descriptor) return descriptor[(access ?? 'value') as 'value'];
  }
  return undefined;
}

/** `args` are those of `spyOn`, and `original` is what was there before it. */
export const spiedMember = ([owner, key, access]: unknown[], original: unknown): SpiedMember => ({
  isRestored: () => original !== undefined && functionAt(owner, key, access) === original,
});

/** Whether `key` is a level of logging on `owner`, which the other keys of a logger show. */
export const logsOn = (key: unknown, has: (key: string) => boolean): boolean =>
  typeof key === 'string' && isLogLevel(key) && LOGGER_KEYS.some(has);

/** The same for a member of an automock, among the `paths` to all its members. */
export const logsAmong = (path: string, paths: () => Iterable<string>): boolean =>
  logsOn(path.slice(path.lastIndexOf('.') + 1), (key) => [...paths()].includes(path.replace(/[^.]*$/, key)));
