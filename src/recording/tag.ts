/** Its constructor gives back the function that it is handed, so a subclass puts its private fields on that. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class TargetAsInstance {
  constructor(target: object) {
    return target;
  }
}

export interface Tag<Value> {
  get(target: unknown): Value | undefined;
  /** `target` must be one that we or the runner have just made, or that has the tag already: an engine may refuse a frozen one. */
  set(target: object, value: Value): void;
}

/**
 * Like a `WeakMap` with functions for keys, and as invisible to tests. Vitest 3 and 4 keep each double until the file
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
