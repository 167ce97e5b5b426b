import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only from those before it. */
const LAYERS = [
  'platform',
  'syntax',
  'headers',
  'attachment',
  'message',
  'lint',
  'integrations',
  'cli',
];

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Finding control characters is a large part of the job.
    rules: { 'no-control-regex': 'off', eqeqeq: 'error', curly: ['error', 'multi-line'] },
  },
  {
    files: ['src/**/*.{ts,mts}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-console': 'error',
    },
  },
  LAYERS.slice(0, -1).map((layer, index) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `\\.\\./(${LAYERS.slice(index + 1).join('|')})/` }] },
      ],
    },
  })),
  {
    // What runs in a browser reaches Node through src/platform/ alone. The package tests run it there.
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**', 'src/platform/**', 'src/integrations/nodemailer/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'TextDecoder',
        'TextEncoder',
        'setImmediate',
      ],
    },
  },
  { files: ['tests/**'], languageOptions: { globals: globals.jest } },
  { files: ['tests/**', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
