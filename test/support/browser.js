// Vitest's browser mode, in the Chromium on the PATH.
import fs from 'node:fs';
import path from 'node:path';

const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .map((folder) => path.join(folder, 'chromium'))
  .find((file) => fs.existsSync(file));

export const hasChromium = executablePath !== undefined;

const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/** The source of the `browser` option. `PROVIDER` must be imported. */
export const BROWSER = `{
  enabled: true,
  headless: true,
  screenshotFailures: false,
  instances: [{ browser: 'chromium' }],
  provider: playwright(${JSON.stringify({ launchOptions: { executablePath, args } })}),
}`;
export const PROVIDER = `import { playwright } from '@vitest/browser-playwright';`;

/** The config file of a project whose tests all run in the browser. `test` goes over our two lines. */
export function browserConfig(test = {}, vite = {}) {
  const settings = {
    globals: true,
    setupFiles: ['strict-doubles/setup'],
    reporters: ['strict-doubles/reporter', ['json', { outputFile: 'results.json' }]],
    ...test,
  };
  return {
    'vitest.config.mjs': `${PROVIDER}\nexport default { ...${JSON.stringify(vite)}, test: { ...${JSON.stringify(settings)}, browser: ${BROWSER} } };`,
  };
}
