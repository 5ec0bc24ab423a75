// How each framework's project is made, and how its tests are run. `create` runs in an empty folder.
//
//   files     written after `create`; a function edits the file that is there
//   sample    where a test with an unused stub goes
//   tests     each way to run the suite; by default `npm test`
//   command   how strict-doubles starts the runner, if not by the `test` script
//   refusal   `init` must edit nothing, and say this
import { execSync } from 'node:child_process';

const fromPackage = (name, folder) => [
  `npm pack --silent ${name}`,
  `tar xf *.tgz --strip-components=${folder.split('/').length} ${folder}`,
  'rm *.tgz',
];

/** Playwright's own browser is a large download. */
function withSystemChromium(config) {
  const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim();
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return config.replace(
    /playwright\((\{\})?\)/,
    `playwright(${JSON.stringify({ launchOptions: { executablePath, args } })})`,
  );
}

/** By itself, the template has only the browser project. */
const withNodeProject = (config) => config.replace('projects: [', "projects: [{ test: { name: 'unit' } }, ");

const nx = (runner, importsFrom) => ({
  create: [
    `npm init --yes && npm pkg set name=@org/source "workspaces[0]=packages/*" && npm pkg delete scripts type`,
    `echo '{ "analytics": false, "neverConnectToCloud": true }' > nx.json`,
    'npm install --save-dev --save-exact nx@24.0.6 @nx/js@24.0.6',
    ...['cart', 'stock'].map(
      (name) =>
        `npx nx generate @nx/js:library packages/${name} --unitTestRunner=${runner} --bundler=none --linter=none`,
    ),
  ],
  sample: 'packages/cart/src/lib/sample.spec.ts',
  importsFrom,
  tests: ['npx nx test @org/cart --skip-nx-cache', `npx ${runner}`],
  command: 'nx run-many -t test',
});

const reactScripts = (...more) => ({
  create: ['npx create-react-app@5.1.0 .', ...more],
  sample: 'src/sample.test.js',
});

const NUXT_TESTS = `import { defineVitestProject } from '@nuxt/test-utils/config';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/unit/*.test.ts'] } },
      await defineVitestProject({ test: { name: 'nuxt', include: ['test/nuxt/*.test.ts'], environment: 'nuxt' } }),
    ],
  },
});
`;
const PASSING = `import { expect, test } from 'vitest';\ntest('adds', () => expect(1 + 1).toBe(2));\n`;
const PASSING_IN_JEST = `test('adds', () => expect(1 + 1).toBe(2));\n`;

export const TEMPLATES = {
  angular: {
    create: ['npx @angular/cli@22.3.1 new app --directory . --defaults --skip-git'],
    sample: 'src/app/sample.spec.ts',
    importsFrom: 'vitest',
    tests: ['npm test', 'npm test -- --isolate'],
  },
  'create-react-app': reactScripts(),
  craco: reactScripts(
    'npm install --save-dev @craco/craco@7.1.0 && npm pkg set "scripts.test=craco test"',
    'echo "module.exports = {};" > craco.config.js',
  ),
  'nx-jest': nx('jest'),
  'nx-vitest': nx('vitest', 'vitest'),
  // Nuxt's starter is not on npm. These are its essential files, with the projects that its test utilities set up.
  nuxt: {
    create: [
      'npm init --yes && npm pkg set type=module scripts.test=vitest',
      'npm install nuxt@4.7.1 vue vue-router @nuxt/test-utils@4.4.0 @vue/test-utils happy-dom vitest',
    ],
    files: {
      'nuxt.config.ts': 'export default defineNuxtConfig({ telemetry: false });\n',
      'app/app.vue': '<template><p>Hello</p></template>\n',
      'tsconfig.json': '{}\n',
      'vitest.config.ts': NUXT_TESTS,
      'test/unit/sum.test.ts': PASSING,
    },
    sample: 'test/nuxt/sample.test.ts',
    importsFrom: 'vitest',
  },
  sveltekit: {
    create: [
      'npx sv@0.17.1 create . --template minimal --types ts --add vitest="usages:unit,component" --no-dir-check --install npm',
    ],
    files: { 'vite.config.ts': withSystemChromium },
    // This name puts it in the browser project.
    sample: 'src/sample.svelte.spec.ts',
    importsFrom: 'vitest',
  },
  storybook: {
    create: [
      'npx create-vite@9 . --template react-ts --no-interactive && npm install',
      'npx create-storybook@11.0.5 --yes --features test --no-dev --disable-telemetry',
      'npm pkg set scripts.test=vitest',
    ],
    files: { 'vite.config.ts': (config) => withNodeProject(withSystemChromium(config)) },
    sample: 'src/sample.test.ts',
    importsFrom: 'vitest',
  },
  cloudflare: {
    create: [
      ...fromPackage('create-cloudflare@2.74.0', 'package/templates/hello-world/ts'),
      'npm pkg set name=worker && npm install',
    ],
    files: {
      'wrangler.jsonc': (text) => text.replace('<WORKER_NAME>', 'worker').replace('<COMPATIBILITY_DATE>', '2026-01-01'),
    },
    refusal: 'all of these tests run in Cloudflare Workers',
  },
  vite: {
    create: [
      'npx create-vite@9 . --template react-ts --no-interactive',
      'npm install --save-dev vitest && npm pkg set scripts.test=vitest',
    ],
    sample: 'src/sample.test.ts',
    importsFrom: 'vitest',
  },
  next: {
    create: [
      'npx create-next-app@16 . --js --yes --disable-git --no-tailwind --no-eslint',
      'npm install --save-dev jest jest-environment-jsdom && npm pkg set scripts.test=jest',
    ],
    files: {
      'jest.config.js': `const createJestConfig = require('next/jest')({ dir: './' });\n\nmodule.exports = createJestConfig({ testEnvironment: 'jsdom' });\n`,
    },
    sample: 'app/sample.test.js',
  },
  expo: {
    create: [
      ...fromPackage('expo-template-blank@57.0.28', 'package'),
      'npm install --save-dev jest@29 jest-expo@57 @react-native/jest-preset@0.86',
      'npm pkg set scripts.test=jest jest.preset=jest-expo',
    ],
    files: { 'sum.test.js': PASSING_IN_JEST },
    sample: 'sample.test.js',
  },
};
