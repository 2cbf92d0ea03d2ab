import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importRules } from './scripts/import-rules.mjs';

const FOLDERS_WITHOUT_DOM = ['formats', 'graph', 'measure', 'layout', 'route', 'writers', 'headless'];
/** Engines round these differently, which would give a layout other positions in each. */
const UNPORTABLE = 'sin cos tan asin acos atan atan2 exp log log10 pow hypot cbrt'.split(' ');

export default ts.config(
  { ignores: ['**/dist', 'demo/build', 'site', '**/fixtures'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.browser } } },
  {
    files: ['src/**'],
    plugins: { imports: importRules },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'imports/direction': 'error',
      'imports/no-cycle': 'error',
    },
  },
  {
    files: FOLDERS_WITHOUT_DOM.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-globals': ['error', 'document', 'window'] },
  },
  {
    files: ['src/layout/**'],
    ignores: ['**/*.as.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...UNPORTABLE.map((property) => ({ object: 'Math', property, message: 'Use graph/portable-math.ts.' })),
      ],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['**/*.mjs', '**/*.node.test.js'], languageOptions: { globals: { ...globals.node } } },
  {
    files: ['test/**'],
    languageOptions: { globals: { ...globals.mocha } },
    // Chai's assertions, such as `to.be.null`, are expressions.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
