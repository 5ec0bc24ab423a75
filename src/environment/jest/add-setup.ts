// A reporter that prepends our setup file to every project, in runs that the CLI starts. Jest's own flag would replace
// the setup files of every project.
import path from 'node:path';
import type { Test } from '@jest/reporters';

const SETUP = path.join(__dirname, 'setup.cjs');

export default class AddSetup {
  /** Jest sends the config to a worker after this hook, and does not freeze its arrays. */
  onTestFileStart({ context: { config } }: Test): void {
    if (config.setupFiles[0] !== SETUP) config.setupFiles.unshift(SETUP);
  }
}
