import fs from 'node:fs';
import path from 'node:path';

/** Writes `file`, which is absolute or relative to `root`. Throws if it lies outside `root`. */
export function writeInside(root, file, content) {
  const target = path.resolve(root, file);
  if (!target.startsWith(root + path.sep)) throw new Error(`A test may not write ${target}, which is outside ${root}.`);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, content);
}
