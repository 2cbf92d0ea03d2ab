import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const FOLDERS_LOW_TO_HIGH = ['formats', 'graph', 'layout', 'render', 'interaction', 'element', 'compat'];
const FOLDERS_WITHOUT_DOM = ['formats', 'graph', 'layout'];

const oneWayImports = FOLDERS_LOW_TO_HIGH.slice(0, -1).map((folder, level) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: FOLDERS_LOW_TO_HIGH.slice(level + 1).map((higher) => ({
          regex: `^(\\.\\./)+${higher}/`,
          message: `${folder}/ lies below ${higher}/, and imports run one way.`,
        })),
      },
    ],
  },
}));

export default ts.config(
  { ignores: ['**/dist', 'demo/build', '**/fixtures'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.browser } } },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...oneWayImports,
  {
    files: FOLDERS_WITHOUT_DOM.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-globals': ['error', 'document', 'window'] },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: { ...globals.node } } },
  {
    files: ['test/**'],
    languageOptions: { globals: { ...globals.mocha } },
    // Chai's assertions, such as `to.be.null`, are expressions.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
