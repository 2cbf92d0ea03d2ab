import * as esbuild from 'esbuild';
import { common } from '../../esbuild.mjs';

/** Bundles each test file, so that it can import the TypeScript source. One context parses that source only once. */
export function bundleTests() {
  let context, file;
  let queue = Promise.resolve();
  const entry = {
    name: 'test-file',
    setup: (build) => build.onResolve({ filter: /^test-file$/ }, () => ({ path: common.absWorkingDir + file })),
  };
  return {
    name: 'bundle-tests',
    async serverStart() {
      const settings = {
        entryPoints: ['test-file'],
        format: 'esm',
        external: ['/__web-*'],
        alias: { 'force-graph-element/plugin': './src/plugin.ts' },
        write: false,
      };
      context = await esbuild.context({ ...common, ...settings, plugins: [entry, ...common.plugins] });
    },
    serverStop: () => context.dispose(),
    async serve({ path }) {
      if (!/\.(test|firefox|endurance)\.js$/.test(path)) return undefined;
      const bundle = () => ((file = path), context.rebuild());
      return (await (queue = queue.then(bundle, bundle))).outputFiles[0].text;
    },
  };
}
