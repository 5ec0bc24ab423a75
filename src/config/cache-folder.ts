// Where results that only save time are kept. It is outside the project, and safe to delete at any time.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Names another folder, or with `off` none. */
const CACHE_VARIABLE = 'STRICT_DOUBLES_CACHE';

/** Returns `undefined` unless the folder exists or can be made, and nobody else can write to it. */
export function cacheFolder(): string | undefined {
  const chosen = process.env[CACHE_VARIABLE]?.trim();
  if (chosen === 'off') return undefined;
  const user = process.getuid?.();
  try {
    const folder = path.resolve(chosen || path.join(os.tmpdir(), `strict-doubles-cache-${user ?? 'user'}`));
    if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.lstatSync(folder);
    return user === undefined || (uid === user && (mode & 0o022) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}
