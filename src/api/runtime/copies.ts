// The copies that matchers and captors see. Users' code runs on them, so they must work as their originals did.
import type { Method } from '../../environment/native-mock.ts';
import { whileRewound } from '../../values/snapshot-rewind.ts';
import { copyChanged, isObject, substitute, type Copies, type Snapshot } from '../../values/snapshot.ts';

interface CopyOrigin {
  readonly original: object;
  readonly snapshot: Snapshot;
}

const origins = new WeakMap<object, CopyOrigin>();

export const originOf = (value: unknown): CopyOrigin | undefined => (isObject(value) ? origins.get(value) : undefined);

/** A private field, as it is written, as compilers rewrite it, or as a `WeakMap` imitates it. */
const PRIVATE_ACCESS =
  /\.#[\w$]|#[\w$]+ in |_(class_?)?private_?(field|method|get|set|in)|ClassBrand|\.[gs]et\(this\b/i;

const privateUse = new WeakMap<object, boolean>();

function usesPrivateFields(member: unknown): member is Method {
  if (typeof member !== 'function') return false;
  if (!privateUse.has(member)) privateUse.set(member, PRIVATE_ACCESS.test(Function.prototype.toString.call(member)));
  return privateUse.get(member) === true;
}

/** The methods and accessors of `object` that use private fields, each passed through `forward`. */
function forwardedMembers(object: object, forward: (member: Method) => Method): Map<PropertyKey, PropertyDescriptor> {
  const forwarded = new Map<PropertyKey, PropertyDescriptor>();
  const seen = new Set<PropertyKey>(['constructor']);
  let prototype = Object.getPrototypeOf(object) as object | null;
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object) {
    for (const key of Reflect.ownKeys(prototype).filter((each) => !seen.has(each))) {
      seen.add(key);
      const descriptor = Reflect.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
      for (const part of ['value', 'get', 'set'] as const) {
        const member: unknown = descriptor[part];
        if (usesPrivateFields(member)) forwarded.set(key, Object.assign(descriptor, { [part]: forward(member) }));
      }
    }
  }
  return forwarded;
}

/** A copy has no private fields, so the members that use them run on the original, in its earlier state if possible. */
function forwardPrivateMembers(copy: object, { original, snapshot }: CopyOrigin, copies: Copies): void {
  const members = forwardedMembers(copy, (member) => (...args) => {
    const run = (): unknown =>
      Reflect.apply(
        member,
        original,
        args.map((each) => originOf(each)?.original ?? each),
      );
    const { result } = whileRewound(snapshot, run) ?? { result: run() };
    return copies.get(result) ?? result;
  });
  if (members.size > 0)
    Object.setPrototypeOf(copy, Object.create(Object.getPrototypeOf(copy), Object.fromEntries(members)));
}

/** Like `copyChanged`, but the copies' methods and getters work. */
export function workingCopies(snapshot: Snapshot | undefined, keep?: (object: object) => boolean): Copies | undefined {
  const copies = snapshot && copyChanged(snapshot, keep);
  if (!copies) return undefined;
  for (const [original, copy] of copies) {
    const origin = { original: original as object, snapshot };
    origins.set(copy, origin);
    forwardPrivateMembers(copy, origin, copies);
  }
  return copies;
}

/** `values` as they were when `snapshot` was taken: the same list if nothing in it has changed. */
export const valuesAsOf = (
  values: readonly unknown[],
  snapshot: Snapshot | undefined,
  keep?: (object: object) => boolean,
): readonly unknown[] => substitute(values, workingCopies(snapshot, keep)) ?? values;
