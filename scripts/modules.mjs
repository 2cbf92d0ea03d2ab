// The package's entries, for bundlers and Node: as ES modules, and as CommonJS.

import { MODULES, REACT_MODULES } from './entries.mjs';
import { chunkName, readSource } from './rollup-source.mjs';

const ENTRIES = { ...MODULES, ...REACT_MODULES };
const isReact = (name) => /^react(-dom)?($|\/)/.test(name);

async function generate(bundle, extension, settings) {
  const { output } = await bundle.generate({
    entryFileNames: `[name].${extension}`,
    chunkFileNames: (chunk) => `chunks/${chunkName(chunk)}-[hash].${extension}`,
    // Server components may import the React entry, which only runs in the client.
    banner: ({ isEntry, name }) => (isEntry && name in REACT_MODULES ? "'use client';" : ''),
    hoistTransitiveImports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    ...settings,
  });
  return Object.fromEntries(output.map(({ fileName, code }) => [fileName, code]));
}

/** Dependencies are left to the app, except d3-zoom, which is far smaller trimmed. */
export async function buildEsModules() {
  const isExternal = (name) => !/^d3-(zoom|drag)$/.test(name);
  return generate(await readSource(ENTRIES, { isExternal }), 'js', { format: 'es' });
}

/** Lit and d3 cannot be required, so they are inside. Lit's build for Node runs with or without a DOM. */
export async function buildCommonJs() {
  const bundle = await readSource(ENTRIES, { isExternal: isReact, litPlatform: 'node' });
  // Jest has no `import()` without a flag.
  const settings = { format: 'cjs', exports: 'named', esModule: true, interop: 'auto', dynamicImportInCjs: false };
  return generate(bundle, 'cjs', settings);
}
