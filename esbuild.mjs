// node esbuild.mjs               builds dist/
// node esbuild.mjs --no-types    builds dist/ without the type declarations
// node esbuild.mjs --serve       serves the demo on loopback, rebuilding on each request

import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { MODULES, REACT_MODULES, root } from './scripts/entries.mjs';
import { common } from './scripts/inline.mjs';
import { buildForExamples } from './scripts/site.mjs';

export { common };

/** Serves the checkout, with `force-graph-element` and its entry points built into demo/build. */
export async function serve(port) {
  buildForExamples(path.join(root, 'demo/build'));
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
  } else {
    const { build } = await import('./scripts/build.mjs');
    await build({ types: !process.argv.includes('--no-types') });
  }
}
