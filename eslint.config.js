import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** From the top down. A folder of `src` imports only from those after it. */
const LAYERS = [
  'cli',
  'fix',
  'audit',
  'project',
  'setup',
  'reporter',
  'api',
  'analysis',
  'rules',
  'environment',
  'recording',
  'findings',
  'source',
  'values',
  'config',
];

const layerRules = LAYERS.map((layer, index) => {
  const above = ['index\\.ts$', ...LAYERS.slice(0, index).map((name) => `${name}/`)];
  // A folder's own subfolders may share a name with a layer, so the number of steps up tells them apart.
  return [1, 2, 3].map((depth) => {
    const patterns = [
      {
        regex: `^(\\.\\./){${depth}}(${above.join('|')})`,
        message: `src/${layer} imports only from the folders below it.`,
      },
      ...(layer === 'recording' ? [{ regex: '^[^.]', message: 'src/recording must run in a browser too.' }] : []),
    ];
    return {
      files: [`src/${layer}/${'*/'.repeat(depth - 1)}*.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  });
});

export default defineConfig(
  globalIgnores(['**/dist', '**/.work', '**/coverage']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.strict],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // What only a finding needs is loaded late, and synchronously.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  layerRules,
  { files: ['examples/**', 'test/cases/**'], languageOptions: { globals: { ...globals.jest, ...globals.vitest } } },
  // A double that nothing reads is what many cases are about.
  {
    files: ['test/cases/**'],
    languageOptions: { globals: { aroundEach: false, document: false } },
    rules: { 'no-unused-vars': 'off' },
  },
);
