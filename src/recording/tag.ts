/** The constructor returns its argument, so a subclass adds its private fields to that object. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class TargetAsInstance {
  constructor(target: object) {
    return target;
  }
}

export interface Tag<Value> {
  get(target: unknown): Value | undefined;
  /** `target` must be newly created or already tagged: a JavaScript engine may refuse to tag a frozen object. */
  set(target: object, value: Value): void;
}

/**
 * Like a `WeakMap` keyed by functions, and equally invisible to tests. Vitest 3 and 4 retain each double until the file
 * ends, and a `WeakMap` of them all slows every garbage collection.
 */
export function createTag<Value>(): Tag<Value> {
  return class Tagged extends TargetAsInstance {
    #value: Value | undefined;

    static get(target: unknown): Value | undefined {
      return typeof target === 'function' && #value in target ? target.#value : undefined;
    }

    static set(target: object, value: Value): void {
      (#value in target ? target : new Tagged(target)).#value = value;
    }
  };
}
