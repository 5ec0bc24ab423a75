import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { environmentFor, isJest } from '../../support/project.js';
import { openProject, steady } from '../../support/report.js';

const testFile = (use) => `test('a', () => {\n  const load = vi.fn();\n  load.mockReturnValue(1);\n  ${use}\n});\n`;

test.for(['jest30', 'vitest4'])('%s in watch mode forgets a finding once it is fixed', async (runner) => {
  const project = openProject(runner, { 'a.test.js': testFile('') });
  const [command, ...args] = isJest(runner) ? ['jest', '--watchAll', '--no-watchman'] : ['vitest', '--watch'];
  const env = environmentFor(runner, { STRICT_DOUBLES_JSON: 'node_modules/report.json' });
  const child = spawn(command, args, { cwd: project.root, env });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const nextReport = async () => {
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(/^Time .*\n/m);
    const [report] = /^(PASS|FAIL) [^]*?^Time .*\n/m.exec(output);
    output = '';
    return steady(report, project.root);
  };

  const before = await nextReport();
  // The watcher may not be listening yet, so the fix is saved until a run starts.
  const save = () => {
    const text = testFile('load();');
    fs.writeFileSync(path.join(project.root, 'a.test.js'), isJest(runner) ? text.replace('vi.', 'jest.') : text);
  };
  const saving = setInterval(save, 3000);
  onTestFinished(() => clearInterval(saving));
  save();
  const after = await nextReport();
  await expect(`${before}\n---\n\n${after}`).toMatchFileSnapshot('expected/watch.txt');
  await expect.poll(() => project.readJson('node_modules/report.json').findings).toEqual([]);
});
