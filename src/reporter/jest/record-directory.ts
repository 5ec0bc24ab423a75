import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CHANNEL_VARIABLE, recordFileName, type Channel } from '../../findings/channel.ts';
import type { FileRecord } from '../../findings/record.ts';

/** The temporary folder in which Jest's workers write their records during one run. */
export class RecordDirectory {
  readonly #directory = fs.mkdtempSync(path.join(os.tmpdir(), 'strict-doubles-'));
  readonly #outerChannel = process.env[CHANNEL_VARIABLE];

  constructor(channel: Channel) {
    process.env[CHANNEL_VARIABLE] = JSON.stringify({ ...channel, directory: this.#directory });
    // A test can end the process in the middle of a run.
    process.once('exit', this.close);
  }

  take(projectId: string, testFile: string): FileRecord | undefined {
    const file = path.join(this.#directory, recordFileName(projectId, testFile));
    try {
      const text = fs.readFileSync(file, 'utf8');
      // Delete it now, since a signal stops Jest without any cleanup.
      fs.unlinkSync(file);
      return JSON.parse(text) as FileRecord;
    } catch {
      // The setup was not loaded, or the worker died before it had written the record.
      return undefined;
    }
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    if (this.#outerChannel === undefined) Reflect.deleteProperty(process.env, CHANNEL_VARIABLE);
    else process.env[CHANNEL_VARIABLE] = this.#outerChannel;
    fs.rmSync(this.#directory, { recursive: true, force: true, maxRetries: 3 });
  };
}
