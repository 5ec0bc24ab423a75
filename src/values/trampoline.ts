/**
 * A recursive function written as a generator: it yields each recursive call, and is resumed with that call's result.
 */
export type Recursion<Result> = Generator<Recursion<Result>, Result, Result>;

/** Runs the recursion on the heap, so that deep nesting cannot overflow the stack. */
export function run<Result>(root: Recursion<Result>): Result {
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
