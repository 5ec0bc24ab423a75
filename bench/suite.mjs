// A whole run of a suite of your choice, against the runner alone.
import { spawnSync } from 'node:child_process';
import { pairedRatio } from './measure.mjs';

/** The suite has the package installed. `bare` and `watched` are the shell commands that run it without and with it. */
export function suite(folder, { bare, watched }, pairs) {
  return pairedRatio(pairs, (isWatched) => {
    const start = performance.now();
    const env = { ...process.env, STRICT_DOUBLES: 'warn' };
    const { status, stderr } = spawnSync(isWatched ? watched : bare, {
      cwd: folder,
      env,
      shell: true,
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) throw new Error(`The suite failed:\n${stderr}`);
    return performance.now() - start;
  });
}
