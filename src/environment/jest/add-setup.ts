// A reporter that prepends our setup file to every project, in runs that the CLI starts. Jest's own flag would replace
// the setup files of every project.
import path from 'node:path';
import type { Test } from '@jest/reporters';
import { READ_ONLY_VARIABLE } from '../../findings/channel.ts';
import { loadedCopiesOf } from './runtime.ts';

const SETUP = path.join(__dirname, 'setup.cjs');

/** Jest remembers the files that failed, for `--onlyFailures`, and has no flag against that. Sequencers extend this class. */
function keepMemoryOfFailures(): void {
  for (const file of loadedCopiesOf(path.join('@jest', 'test-sequencer'))) {
    const { default: Sequencer } = require(file) as { default: { prototype: { cacheResults(): void } } };
    Sequencer.prototype.cacheResults = () => {};
  }
}

export default class AddSetup {
  onRunStart(): void {
    if (process.env[READ_ONLY_VARIABLE]) keepMemoryOfFailures();
  }

  /** Jest sends the config to a worker after this hook, and does not freeze its arrays. */
  onTestFileStart({ context: { config } }: Test): void {
    if (config.setupFiles[0] !== SETUP) config.setupFiles.unshift(SETUP);
  }
}
