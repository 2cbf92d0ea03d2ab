// node esbuild.mjs            builds dist/
// node esbuild.mjs --serve    serves the demo on loopback, rebuilding on each request

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { buildDeclarations } from './scripts/declarations.mjs';
import { collectLicenses } from './scripts/licenses.mjs';
import { buildScripts, selfContained } from './scripts/standalone.mjs';

const root = path.dirname(fileURLToPath(import.meta.url));

const MODULES = {
  index: 'src/index.ts',
  element: 'src/element/index.ts',
  'color-registry': 'src/interaction/color-registry.ts',
  forces: 'src/layout/forces/index.ts',
  compat: 'src/compat/index.ts',
  plugin: 'src/core/index.ts',
  formats: 'src/formats/index.ts',
  trace: 'src/layout/trace/index.ts',
  color: 'src/render/color/index.ts',
};
const REACT_MODULES = existsSync(path.join(root, 'src/compat/react.ts'))
  ? { 'compat-react': 'src/compat/react.ts' }
  : {};
const SCRIPTS = { 'force-graph.min': 'src/index.ts', 'force-graph.compat.min': 'src/compat/global.ts' };

/** Starting the compiler takes seconds, so results are kept by the hash of the folder's AssemblyScript. */
async function compileAssemblyScript(file) {
  const folder = path.dirname(file);
  const sources = readdirSync(folder).filter((name) => name.endsWith('.as.ts'));
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
  const hash = createHash('sha256').update([path.basename(file), ...flags].join());
  for (const name of sources) hash.update(readFileSync(path.join(folder, name)));
  const cached = path.join(root, 'node_modules/.cache/force-graph', `${hash.digest('hex')}.wasm`);
  if (!existsSync(cached)) {
    const { main } = await import('assemblyscript/asc');
    mkdirSync(path.dirname(cached), { recursive: true });
    const { error, stderr } = await main([path.basename(file), '--baseDir', folder, '--outFile', cached, ...flags]);
    if (error) throw new Error(stderr.toString());
  }
  return { text: readFileSync(cached, 'base64'), watchFiles: sources.map((name) => path.join(folder, name)) };
}

async function bundleWorker(file) {
  const { outputFiles } = await esbuild.build({ ...common, entryPoints: [file], minify: true, write: false });
  return { text: outputFiles[0].text };
}

async function bundleSource(file) {
  const settings = { entryPoints: [file], minify: true, globalName: 'module', write: false, metafile: true };
  const { outputFiles, metafile } = await esbuild.build({ ...common, ...settings });
  const watchFiles = Object.keys(metafile.inputs).map((input) => path.join(root, input));
  return { text: `(()=>{${outputFiles[0].text}return module.default})()`, watchFiles };
}

/** Resolves the import prefixes that src/inline.d.ts declares. */
const inline = {
  name: 'inline',
  setup(build) {
    for (const [namespace, make] of [
      ['inline-wasm', compileAssemblyScript],
      ['inline-worker', bundleWorker],
      ['inline-source', bundleSource],
    ]) {
      build.onResolve({ filter: new RegExp(`^${namespace}:`) }, (args) => ({
        namespace,
        path: path.relative(root, path.join(args.resolveDir, args.path.slice(namespace.length + 1))),
      }));
      build.onLoad({ filter: /./, namespace }, async (args) => {
        const { text, watchFiles } = await make(path.join(root, args.path));
        return { contents: text, loader: 'text', watchFiles };
      });
    }
  },
};

/** The settings that every bundle of the source needs: the product's, the demo's and the tests'. */
export const common = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning', plugins: [inline] };

async function build() {
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  const modules = { entryPoints: MODULES, chunkNames: 'chunks/[name]-[hash]', format: 'esm', splitting: true };
  const entryPoints = { ...MODULES, ...REACT_MODULES };
  await esbuild.build({ ...common, ...modules, entryPoints, outdir: 'dist', packages: 'external' });
  for (const name of Object.keys(REACT_MODULES)) {
    const file = path.join(root, `dist/${name}.js`);
    const text = readFileSync(file, 'utf8');
    if (!text.startsWith('"use client"')) writeFileSync(file, `"use client";\n${text}`);
  }
  const { metafile } = await esbuild.build({
    ...selfContained(common),
    ...modules,
    outdir: 'dist/browser',
    metafile: true,
  });
  writeFileSync(path.join(root, 'dist/THIRD-PARTY-LICENSES.txt'), collectLicenses(root, metafile));
  await buildScripts(common, SCRIPTS);
  if (!process.argv.includes('--no-types')) buildDeclarations(root);
}

/** Serves the checkout, with `force-graph-element` and its entry points built into demo/build. */
export async function serve(port) {
  const context = await esbuild.context({
    ...common,
    entryPoints: { ...MODULES, ...REACT_MODULES },
    outdir: 'demo/build',
    format: 'esm',
    splitting: true,
    sourcemap: true,
    write: false,
  });
  const server = await context.serve({ servedir: root, host: '127.0.0.1', port });
  return { url: `http://127.0.0.1:${server.port}`, close: () => context.dispose() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv.includes('--serve')) {
    const { url } = await serve(process.env.PORT ? Number(process.env.PORT) : undefined);
    console.log(`The demo is at ${url}/demo/`);
  } else await build();
}
