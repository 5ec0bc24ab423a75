import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { outward } from '../../src/config/folders.ts';
import { writeInside } from './write-inside.js';

const SYSTEM_TEMP = process.platform === 'win32' ? path.join(os.homedir(), 'AppData', 'Local', 'Temp') : '/tmp';

const isInProject = (folder) => outward(folder).some((each) => fs.existsSync(path.join(each, 'package.json')));

/**
 * A new temporary folder. The command and package managers look outward for configs and packages,
 * so a TMPDIR that lies within a project is passed over.
 */
export function temporaryFolder(prefix) {
  const bases = [os.tmpdir(), SYSTEM_TEMP].filter((base) => fs.existsSync(base)).map((base) => fs.realpathSync(base));
  return fs.mkdtempSync(path.join(bases.find((base) => !isInProject(base)) ?? bases[0], prefix));
}

/** A temporary folder with `files` (path to content), which is removed when the test ends. */
export function scratch(files = {}) {
  const root = temporaryFolder('with space-');
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeInside(root, name, content);
  return root;
}
