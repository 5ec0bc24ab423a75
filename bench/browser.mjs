// The cost of watching in Vitest's browser mode.
import fs from 'node:fs';
import { browserConfig } from '../test/support/browser.js';
import { createProject, execute } from '../test/support/project.js';
import { pairedRatio } from './measure.mjs';

const FILES = 20;
const TESTS = `import { button } from './button.js';
for (let id = 0; id < 20; id += 1) test('click ' + id, () => {
  const [label, onClick] = [vi.fn().mockReturnValue('Save'), vi.fn()];
  button(id, label, onClick).click();
  expect(onClick).toHaveBeenCalledWith({ id });
});`;
const BUTTON = `export const button = (id, label, onClick) =>
  Object.assign(document.createElement('button'), { textContent: label(), onclick: () => void onClick({ id }) });`;

const configOf = (test) => Object.values(browserConfig(test))[0];

/** A whole run of tests that do little but use doubles, against the runner alone. */
export async function browser(runner, pairs) {
  const root = createProject(runner, {
    ...Object.fromEntries(Array.from({ length: FILES }, (_, index) => [`${index}.test.js`, TESTS])),
    'button.js': BUTTON,
    'vitest.true.mjs': configOf({ reporters: ['strict-doubles/reporter'] }),
    'vitest.false.mjs': configOf({ setupFiles: [], reporters: ['default'] }),
  });
  try {
    return await pairedRatio(pairs, async (watched) => {
      const start = performance.now();
      const { status, output } = await execute(runner, root, 'vitest', ['run', '-c', `vitest.${watched}.mjs`]);
      if (status !== 0) throw new Error(`A benchmark failed under ${runner}:\n${output}`);
      return performance.now() - start;
    });
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}
