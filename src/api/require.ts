import { runtimeFor } from './setup.ts';

/** Stops unless `holds`: `user` was given `value`, and takes `wanted`. */
export function requireThat(holds: boolean, user: string, wanted: string, value: unknown): asserts holds {
  if (holds) return;
  const error = new TypeError(
    `strict-doubles: ${user}() takes ${wanted}, and was given ${runtimeFor(user).matching.format(value)}.`,
  );
  Error.captureStackTrace(error, requireThat);
  throw error;
}
