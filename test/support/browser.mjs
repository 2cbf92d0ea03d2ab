import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

export function findOnPath(names) {
  const folders = process.env.PATH.split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/** CHROME_PATH, or else a browser on this machine, or else the one in the npm package @sparticuz/chromium. */
async function findChromium() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const installed = findOnPath(NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find(existsSync);
  if (installed) return installed;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No browser was found. Install Chrome or Chromium, or name one in CHROME_PATH.');
  }
  return (await import('@sparticuz/chromium')).default.executablePath();
}

export async function launchOptions(args = []) {
  return { executablePath: await findChromium(), args: ['--disable-background-networking', ...args] };
}

export async function launchChromium(args) {
  return chromium.launch(await launchOptions(args));
}

/** The tests whose results may depend on the browser's engine. */
export const ENGINE_TESTS = [
  'test/{element,interaction,layout}/*.test.js',
  'test/core/{data,places,plugins,source}.test.js',
  'test/view/{holding,input,picking}.test.js',
  'test/{panels,work}/*.test.js',
  'test/plugins/export/*.test.js',
  '!test/**/*.{long,node}.test.js',
];
