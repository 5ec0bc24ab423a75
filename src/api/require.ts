import { runtimeFor } from './setup.ts';

/** Throws unless `condition` is true, saying that `apiName` takes `wanted` and was given `value`. */
export function requireThat(holds: boolean, user: string, wanted: string, value: unknown): asserts holds {
  if (holds) return;
  const error = new TypeError(
    `strict-doubles: ${user}() takes ${wanted}, and was given ${runtimeFor(user).matching.format(value)}.`,
  );
  Error.captureStackTrace(error, requireThat);
  throw error;
}
