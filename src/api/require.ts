import { runtimeFor } from './setup.ts';

/** Throws unless `condition` is true, saying that `apiName` takes `wanted` and was given `value`. */
export function requireThat(condition: boolean, apiName: string, wanted: string, value: unknown): asserts condition {
  if (condition) return;
  const error = new TypeError(
    `strict-doubles: ${apiName}() takes ${wanted}, and was given ${runtimeFor(apiName).matching.format(value)}.`,
  );
  Error.captureStackTrace(error, requireThat);
  throw error;
}
