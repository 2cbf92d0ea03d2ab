// The bundles that a browser loads as they are, with their dependencies inside.

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { minify } from 'terser';

const BANNER = '/*! force-graph-element, MIT licence. Bundled code: see dist/THIRD-PARTY-LICENSES.txt */';

/** A plug-in that answers the imports which match `filter` with `contents`. */
function replaceModule(name, filter, contents) {
  return {
    name,
    setup(build) {
      build.onResolve({ filter }, () => ({ path: name, namespace: name }));
      build.onLoad({ filter: /./, namespace: name }, () => ({
        contents,
        resolveDir: build.initialOptions.absWorkingDir,
      }));
    },
  };
}

/** The camera makes its own glides, so d3-zoom never starts a transition. Leaving that code out saves 9 kB gzipped. */
const withoutTransitions = replaceModule(
  'no-transitions',
  /^d3-(transition|interpolate)$/,
  'export function interrupt() {} export const interpolateZoom = null;',
);

export function selfContained(common) {
  return { ...common, minify: true, plugins: [...common.plugins, withoutTransitions], banner: { js: BANNER } };
}

/** Leaves out each module that is reached by `import()`, and lists it in `entryPoints`. */
function onDemand(entryPoints) {
  return {
    name: 'on-demand',
    setup(build) {
      build.onResolve({ filter: /^\./ }, (args) => {
        if (args.kind !== 'dynamic-import') return;
        const file = path.join(args.resolveDir, args.path);
        const name = path.basename(file.replace(/([/\\](index|plugin))?\.js$/, ''));
        const entry = `force-graph.${name}.min`;
        if ((entryPoints[entry] ??= file) !== file)
          throw new Error(`Two modules that load on demand are called ${name}.`);
        return { path: `on-demand:${entry}.js`, external: true };
      });
    },
  };
}

/**
 * A classic script is one function, which is also its worker's source, so the engine is in it only once. The engine's
 * modules come first, and in the worker the function returns after them, before anything needs a DOM.
 */
const selfAsWorker = replaceModule('self-as-worker', /^inline-worker:/, 'export default `(${wholeScript})(true)`;');
// A module cannot `return`, so this `throw` stands for it until the bundle is made.
const WORKER_PART = `import { serve } from './src/layout/worker/serve.ts'; if (inWorker) throw serve();`;

/** Builds each of `scripts` as a classic script, and what they load on demand as modules beside them. */
export async function buildScripts(common, scripts) {
  const root = common.absWorkingDir;
  const settings = selfContained(common);
  const entryPoints = {};
  for (const [name, entry] of Object.entries(scripts)) {
    const { outputFiles } = await esbuild.build({
      ...settings,
      stdin: { contents: `import 'worker-part'; import './${entry}';`, resolveDir: root },
      plugins: [
        selfAsWorker,
        replaceModule('worker-part', /^worker-part$/, WORKER_PART),
        onDemand(entryPoints),
        ...settings.plugins,
      ],
      banner: {},
      legalComments: 'none',
      write: false,
    });
    const { text } = outputFiles[0];
    if (!text.includes('inWorker)throw ')) throw new Error(`${name} has lost the place where its worker returns.`);
    const code = text
      .replace('inWorker)throw ', 'inWorker)return ')
      // A script from another origin has no base URL of its own.
      .replace(/import\("on-demand:(.+?)"\)/g, 'import(new URL("$1",scriptUrl).href)');
    const scriptUrl = 'const scriptUrl=globalThis.document?.currentScript?.src||globalThis.location?.href;';
    const script = `${BANNER}\n(function wholeScript(inWorker){"use strict";${scriptUrl}${code}})(false);\n`;
    // A second pass takes 3 kB off the gzipped size. A classic script is read in the page's encoding, so it stays ASCII.
    const { code: smaller } = await minify(script, { ecma: 2020, format: { ascii_only: true } });
    writeFileSync(path.join(root, `dist/${name}.js`), smaller);
  }
  const chunkNames = 'force-graph.part-[hash].min';
  await esbuild.build({ ...settings, entryPoints, outdir: 'dist', format: 'esm', splitting: true, chunkNames });
}
