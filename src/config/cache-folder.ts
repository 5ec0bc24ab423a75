// Where results that only save time are kept. It is outside the project, and safe to delete at any time.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Names another folder, or with `off` none. */
const CACHE_VARIABLE = 'STRICT_DOUBLES_CACHE';

/** Read before any test can replace them. */
const chosen = process.env[CACHE_VARIABLE]?.trim();
const user = process.getuid?.();
const wanted =
  chosen === 'off'
    ? undefined
    : path.resolve(chosen || path.join(os.tmpdir(), `strict-doubles-cache-${user ?? 'user'}`));

/** Returns `undefined` unless the folder exists or can be made, and nobody else can write to it. */
export function cacheFolder(): string | undefined {
  try {
    if (!wanted) return undefined;
    if (!fs.existsSync(wanted)) fs.mkdirSync(wanted, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.lstatSync(wanted);
    return user === undefined || (uid === user && (mode & 0o022) === 0) ? wanted : undefined;
  } catch {
    return undefined;
  }
}

/** A reader sees the old content or the new, never a part. A failure only costs time later, so it is ignored. */
export function writeToCache(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, file);
  } catch {
    try {
      fs.rmSync(draft, { force: true });
    } catch {
      // The folder is read-only or gone.
    }
  }
}
