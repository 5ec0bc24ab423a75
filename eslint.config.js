import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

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
  { files: ['examples/**', 'test/cases/**'], languageOptions: { globals: { ...globals.jest, ...globals.vitest } } },
  // A double that nothing reads is what many cases are about.
  {
    files: ['test/cases/**'],
    languageOptions: { globals: { aroundEach: false, document: false } },
    rules: { 'no-unused-vars': 'off' },
  },
);
