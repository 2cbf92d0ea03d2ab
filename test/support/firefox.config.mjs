import puppeteer from 'puppeteer-core';
import base from '../../web-test-runner.config.mjs';
import { ENGINE_TESTS, findOnPath } from './browser.mjs';
import { webdriverLauncher } from './webdriver-launcher.mjs';

const executablePath = process.env.FIREFOX_PATH ?? findOnPath(['firefox-esr', 'firefox']);
if (!executablePath) throw new Error('No Firefox was found. Install one, or name it in FIREFOX_PATH.');

function firefox(name, extraPrefsFirefox) {
  return webdriverLauncher(name, async () => {
    const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
    const page = await browser.newPage();
    await page.setViewport({ width: 800, height: 600 });
    return {
      open: (url) => page.goto(url),
      // Puppeteer's own mouse and touchscreen cannot move two fingers at once.
      perform: (actions) => page.mainFrame().browsingContext.performActions(actions),
      screenshot: (clip) => page.screenshot({ clip, encoding: 'base64' }),
      close: () => browser.close(),
    };
  });
}

const resisting = process.env.RESIST_FINGERPRINTING;
const { launcher, commands } = resisting
  ? firefox('Firefox, resisting fingerprinting', { 'privacy.resistFingerprinting': true })
  : firefox('Firefox', { 'dom.w3c_touch_events.enabled': 1 });

export default {
  ...base,
  files: resisting ? ['test/view/picking.test.js', 'test/interaction/scrambled-pixels.firefox.js'] : ENGINE_TESTS,
  // The launcher has one page.
  concurrency: 1,
  browsers: [launcher],
  plugins: [...base.plugins, commands],
};
