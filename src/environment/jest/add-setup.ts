// A reporter that puts our setup first in every project, for a run that the command has started.
// Jest's own flag would replace the project's setup files, and those of all projects alike.
import path from 'node:path';
import type { Test } from '@jest/reporters';

const SETUP = path.join(__dirname, 'setup.cjs');

export default class AddSetup {
  /** Jest hands the config to a worker only after this, and freezes it without its lists. */
  onTestFileStart({ context: { config } }: Test): void {
    if (config.setupFiles[0] !== SETUP) config.setupFiles.unshift(SETUP);
  }
}
