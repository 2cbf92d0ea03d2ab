// Stands for `import()` in the files that a browser loads as they are. standalone.mjs defines the names in capitals.
/* global BASE_URL, BUILD, FILE_PATTERN */

import { shared } from 'shared-modules';

/** A request that has had no answer for this long is not waited for again. */
const STALLED_MS = 10_000;
const requests = new Map();

async function request(url) {
  const file = url.pathname.split('/').at(-1);
  const module = await import(url.href).catch((cause) => {
    throw new Error(`${file} did not arrive.`, { cause });
  });
  if (module.build !== BUILD) throw new Error(`${file} is from another version.`);
  return module.default(shared, importFile);
}

/** Some browsers remember a failed import for the life of the page, so each further attempt has a URL of its own. */
function requestOnce(name) {
  const last = requests.get(name);
  if (last && performance.now() < last.usableUntil) return last.module;
  const url = new URL(FILE_PATTERN.replace('*', name), BASE_URL);
  const attempt = last ? last.attempt + 1 : 0;
  if (attempt) url.searchParams.set('attempt', attempt);
  const next = { attempt, module: request(url), usableUntil: performance.now() + STALLED_MS };
  next.module.then(
    () => (next.usableUntil = Infinity),
    () => (next.usableUntil = 0),
  );
  requests.set(name, next);
  return next.module;
}

export async function importFile(name, module = name) {
  return (await requestOnce(name))[module];
}
