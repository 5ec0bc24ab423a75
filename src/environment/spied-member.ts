// What has become of the property that a spy replaced.
import { isProxy } from 'node:util/types';
import type { Recorder } from '../recording/recorder.ts';
import type { Double, SpiedMember } from '../recording/records.ts';

/** The function at `owner[key]` or on its prototype chain, or that property's getter or setter. Runs no getter. */
export function functionAt(owner: unknown, key: unknown, access: unknown): unknown {
  for (let link = owner; Object(link) === link && !isProxy(link); link = Object.getPrototypeOf(link)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, key as PropertyKey);
    if (descriptor) return descriptor[(access ?? 'value') as 'value'];
  }
  return undefined;
}

/** A function that calls anything may be a wrapper around the spy. The runners' fake timers are not. */
function mayForward(replacement: object): boolean {
  const body = Function.prototype.toString.call(replacement).replace(/^[^)=]*(\)|=>)/, '');
  return body.includes('(') && !Object.hasOwn(replacement, 'clock');
}

/** `args` are those of `spyOn`, and `original` is what was there before it. */
export function spiedMember(recorder: Recorder, double: Double, args: unknown[], original: unknown): SpiedMember {
  const [owner, key, access] = args;
  return {
    key: String(key),
    state() {
      const current = functionAt(owner, key, access);
      const other = recorder.doubleOf(current);
      if (typeof current !== 'function' || other === double) return 'installed';
      if (current === original) return 'restored';
      return other || !mayForward(current) ? 'replaced' : 'installed';
    },
  };
}
