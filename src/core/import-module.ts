import { messageOf } from '../errors.js';

let attempts = 0;
const failedBefore = new Set<string>();
const recovered = new Map<string, unknown>();

/**
 * Runs `load`, which is an `import()`. Some browsers remember a failed import for the life of the page, so when a module
 * fails for the second time, it is requested under another URL. The browser's error is the only source of that URL.
 */
export async function importAgainOnFailure<Module>(load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const address = /dynamically imported module: (https?:\S+)$/.exec(messageOf(error))?.[1];
    if (!address || !failedBefore.has(address)) {
      if (address) failedBefore.add(address);
      throw error;
    }
    const url = new URL(address);
    url.searchParams.set('attempt', String(++attempts));
    if (!recovered.has(address))
      recovered.set(address, await import(/* webpackIgnore: true */ /* @vite-ignore */ url.href));
    return recovered.get(address) as Module;
  }
}
