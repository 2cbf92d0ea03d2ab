// The package's entries, for bundlers and Node. Rollup splits them, because it follows re-exports and merges small chunks.

import path from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { MODULES, nameOf, REACT_MODULES, root } from './entries.mjs';
import { common, INLINERS } from './inline.mjs';

const SRC = path.join(root, 'src');
const INLINE = /^\0?(inline-\w+):(.*)/;
/** In characters of code. A smaller chunk is not worth a request of its own. */
const MIN_CHUNK = 1200;

const source = {
  name: 'source',
  resolveId(specifier, importer) {
    if (!importer?.startsWith(SRC)) return null;
    const [, prefix, file = specifier] = INLINE.exec(specifier) ?? [];
    if (!file.startsWith('.')) return null;
    const id = path.join(path.dirname(importer), file.replace(/\.js$/, '.ts'));
    return { id: prefix ? `\0${prefix}:${id}` : id, moduleSideEffects: id.endsWith('define.ts') };
  },
  async load(id) {
    const [, prefix, file] = INLINE.exec(id) ?? [];
    if (prefix) return `export default ${JSON.stringify((await INLINERS[prefix](file)).text)};`;
    if (!id.startsWith(SRC)) return null;
    const { outputFiles } = await esbuild.build({ entryPoints: [id], target: common.target, write: false });
    return outputFiles[0].text;
  },
};

/** Resolves to the files of the packages that are inside. */
async function write(dir, extension, inputSettings, outputSettings) {
  const entries = Object.entries({ ...MODULES, ...REACT_MODULES });
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(([name, file]) => [name, path.join(root, file)])),
    logLevel: 'warn',
    onwarn({ code, message, id, ids = [id] }) {
      if (ids.some((file) => !file?.includes('node_modules')) && code !== 'MODULE_LEVEL_DIRECTIVE')
        throw new Error(message);
    },
    ...inputSettings,
  });
  await bundle.write({
    dir: path.join(root, dir),
    entryFileNames: `[name].${extension}`,
    chunkFileNames: ({ isDynamicEntry, facadeModuleId, moduleIds }) =>
      `chunks/${isDynamicEntry ? nameOf(facadeModuleId ?? moduleIds.at(-1)) : 'shared'}-[hash].${extension}`,
    // Server components may import the React entry, which only runs in the client.
    banner: ({ isEntry, name }) => (isEntry && name in REACT_MODULES ? "'use client';" : ''),
    experimentalMinChunkSize: MIN_CHUNK,
    hoistTransitiveImports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    ...outputSettings,
  });
  return bundle.watchFiles;
}

/** Every dependency stays an import, for the app to resolve. */
export function buildEsModules() {
  return write('dist', 'js', { plugins: [source], external: /^(?!inline-)[@a-z][^:]*$/ }, { format: 'es' });
}

/** Lit and d3 cannot be required, so the dependencies are inside. Lit's build for Node runs with or without a DOM. */
export function buildCommonJs() {
  // `resolveOnly` would mark every other package as external.
  const forLit = nodeResolve({ exportConditions: ['node'] });
  forLit.resolveId.filter = { id: /^@?lit\b/ };
  const plugins = [source, forLit, nodeResolve({ browser: true, preferBuiltins: false }), commonjs()];
  // Jest has no `import()` without a flag.
  const output = { format: 'cjs', exports: 'named', esModule: true, interop: 'auto', dynamicImportInCjs: false };
  return write('dist/cjs', 'cjs', { plugins, external: /^react(-dom)?($|\/)/ }, output);
}

/** One file, with the dependencies inside. It starts as quickly as the modules do, and leaves their chunks as they are. */
export function buildCommand() {
  const settings = {
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    minify: true,
    legalComments: 'none',
  };
  return esbuild.build({ ...common, ...settings, entryPoints: ['src/cli/index.ts'], outfile: 'dist/cli.js' });
}
