/** A recursive function as a generator: it yields a walk where it would call itself, and gets that walk's result. */
export type Walk<Result> = Generator<Walk<Result>, Result, Result>;

/** Runs a walk on the heap, so that no depth of nesting overflows the stack. */
export function run<Result>(root: Walk<Result>): Result {
  const stack = [root];
  let result = undefined as Result;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.next(result);
    if (step.done) {
      stack.pop();
      result = step.value;
    } else {
      stack.push(step.value);
    }
  }
  return result;
}
