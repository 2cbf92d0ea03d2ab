// The import prefixes that src/inline.d.ts declares, and the esbuild settings that resolve them.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { root } from './entries.mjs';

const CACHE = path.join(root, 'node_modules/.cache/force-graph');
const WASM_FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

export const hashOf = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** An AssemblyScript file, and all that it imports. */
function sourcesOf(file) {
  const imports = readFileSync(file, 'utf8').match(/(?<=from ')[^']+/g) ?? [];
  return [file, ...imports.flatMap((name) => sourcesOf(path.join(path.dirname(file), `${name}.ts`)))];
}

async function compileAssemblyScript(file) {
  const name = path.relative(root, file).replaceAll(path.sep, '/');
  const watchFiles = sourcesOf(file);
  // Starting the compiler takes seconds.
  const cached = path.join(CACHE, hashOf([name, WASM_FLAGS, watchFiles.map((source) => readFileSync(source, 'utf8'))]));
  if (!existsSync(cached)) {
    const { main } = await import('assemblyscript/asc');
    mkdirSync(CACHE, { recursive: true });
    // Tests build in parallel, and must never read half a file.
    const draft = `${cached}.${process.pid}`;
    const { error, stderr } = await main([name, '--baseDir', root, '--outFile', 'out.wasm', ...WASM_FLAGS], {
      writeFile: (_, binary) => writeFileSync(draft, Buffer.from(binary).toString('base64')),
    });
    if (error) throw new Error(stderr.toString());
    renameSync(draft, cached);
  }
  return { text: readFileSync(cached, 'utf8'), watchFiles };
}

async function bundle(file, settings) {
  const options = { ...common, entryPoints: [file], minify: true, write: false, metafile: true, ...settings };
  const { outputFiles, metafile } = await esbuild.build(options);
  return { text: outputFiles[0].text, watchFiles: Object.keys(metafile.inputs).map((input) => path.join(root, input)) };
}

async function bundleExpression(file) {
  const { text, watchFiles } = await bundle(file, { globalName: 'module' });
  return { text: `(()=>{${text}return module.default})()`, watchFiles };
}

/** For each prefix, the function from a file to the text that the import stands for. */
export const INLINERS = {
  'inline-wasm': compileAssemblyScript,
  'inline-worker': bundle,
  'inline-source': bundleExpression,
};

const made = new Map();
const stampOf = ({ watchFiles }) => watchFiles.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs).join();

/** The tests and the demo ask for the same texts many times, so each is kept until one of its files changes. */
async function makeOnce(make, file) {
  const last = made.get(file);
  if (last && last.stamp === stampOf(last)) return last;
  const result = await make(file);
  made.set(file, { ...result, stamp: stampOf(result) });
  return result;
}

const source = {
  name: 'source',
  setup(build) {
    for (const [namespace, make] of Object.entries(INLINERS)) {
      build.onResolve({ filter: new RegExp(`^${namespace}:`) }, (args) => ({
        namespace,
        path: path.relative(root, path.join(args.resolveDir, args.path.slice(namespace.length + 1))),
      }));
      build.onLoad({ filter: /./, namespace }, async (args) => {
        const { text, watchFiles } = await makeOnce(make, path.join(root, args.path));
        return { contents: text, loader: 'text', watchFiles };
      });
    }
  },
};

/** The settings that every esbuild bundle of the source needs: the worker's, the demo's and the tests'. */
export const common = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning', plugins: [source] };
