import { playwrightLauncher } from '@web/test-runner-playwright';
import * as esbuild from 'esbuild';
import { common } from './esbuild.mjs';
import { launchOptions } from './test/support/browser.mjs';
import { chromiumCommands } from './test/support/chromium-commands.mjs';

/** Bundles each test file as the product is bundled, so that it can import the TypeScript source. */
const bundleTests = {
  name: 'bundle-tests',
  async serve({ path }) {
    if (!/\.(test|firefox|endurance)\.js$/.test(path)) return undefined;
    const { outputFiles } = await esbuild.build({
      ...common,
      entryPoints: [`.${path}`],
      format: 'esm',
      external: ['/__web-*'],
      write: false,
    });
    return outputFiles[0].text;
  },
};

export default {
  files: 'test/**/*.test.js',
  hostname: '127.0.0.1',
  // Real input needs the page to itself.
  concurrency: 1,
  browsers: [
    playwrightLauncher({
      launchOptions: await launchOptions(),
      createBrowserContext: ({ browser }) =>
        browser.newContext({ viewport: { width: 800, height: 600 }, hasTouch: true }),
    }),
  ],
  plugins: [bundleTests, chromiumCommands],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  filterBrowserLogs: ({ args }) => !/willReadFrequently/.test(args[0]),
};
