import { playwrightLauncher } from '@web/test-runner-playwright';
import { launchOptions } from './test/support/browser.mjs';
import { bundleTests } from './test/support/bundle-tests.mjs';
import { chromiumCommands } from './test/support/chromium-commands.mjs';

export default {
  // `npm run test:long` runs the slow files, so that `npm test` stays short.
  files: ['test/**/*.test.js', '!test/**/*.{long,node}.test.js'],
  hostname: '127.0.0.1',
  // Each page has a browser context, and so a mouse and a focus, of its own. Many tests wait for frames, so four
  // pages keep two cores busy.
  concurrency: 4,
  browsers: [
    playwrightLauncher({
      launchOptions: await launchOptions(),
      createBrowserContext: ({ browser }) =>
        browser.newContext({ viewport: { width: 800, height: 600 }, hasTouch: true }),
    }),
  ],
  plugins: [bundleTests(), chromiumCommands],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  filterBrowserLogs: ({ args }) => !/willReadFrequently/.test(args[0]),
};
