// The code blocks of the README and the manual.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/entries.mjs';

export const PAGES = [
  'README.md',
  ...readdirSync(path.join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const snippetsOf = (file) =>
  [...readFileSync(path.join(root, file), 'utf8').matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(
    ({ 1: language, 2: code, index, input }) => ({ language, code, line: input.slice(0, index).split('\n').length }),
  );

/** The code of the one snippet of a page that holds `text`. */
export function snippet(file, text) {
  const found = snippetsOf(file).filter(({ code }) => code.includes(text));
  assert.equal(found.length, 1, `${file} must have one snippet with ${text}`);
  return found[0].code;
}

/** The snippets that need an installed package or a build tool. The tests in test/package/ run them. */
export const WITH_TOOLS = {
  imports: snippet('README.md', '// was '),
  jest: snippet('docs/deploying.md', 'test('),
  node: snippet('docs/formats.md', 'node:fs'),
  headless: snippet('docs/headless.md', 'node:fs'),
  readmeCommand: snippet('README.md', 'npx force-graph'),
  command: snippet('docs/command.md', '--nodes'),
  jupyter: snippet('docs/publishing.md', 'IPython'),
  markdown: snippet('docs/publishing.md', 'marked'),
  serverRendered: snippet('docs/publishing.md', 'getState'),
  react: snippet('docs/frameworks.md', 'force-graph-element/react'),
  reactRef: snippet('docs/frameworks.md', 'useRef'),
  vue: snippet('docs/frameworks.md', 'force-graph-element/vue'),
  svelte: snippet('docs/frameworks.md', 'force-graph-element/svelte'),
  angular: snippet('docs/frameworks.md', '@angular/core'),
  types: snippet('docs/frameworks.md', 'ForceGraphEventMap<Person>'),
  wrapper: snippet('docs/migrating.md', 'function People'),
  viteAlias: snippet('docs/migrating.md', 'vite.config.js'),
  peerOverride: snippet('docs/migrating.md', '{ "force-graph":'),
  shimManifest: snippet('docs/migrating.md', '"name": "react-force-graph-2d"'),
  shimCode: snippet('docs/migrating.md', 'export * from'),
  wrapperOverride: snippet('docs/migrating.md', 'file:shims'),
  tutorialSetup: snippet('docs/tutorial.md', 'npm init'),
};
