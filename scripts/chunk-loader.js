/**
 * Links the chunks of dist/force-graph.*.js and dist/browser. Its source text is copied into them, and into the worker,
 * so it may use nothing from outside.
 *
 * A chunk is a function, and a file only registers chunks. So a file can share the code inside a classic script, which
 * an ES module cannot import. It also imports nothing itself, so it can be requested again under another URL: some
 * browsers remember a failed `import()` for the life of the page.
 *
 * `urlOf` gives a chunk's URL. `build` tells this build's files from those of another version, which a cache may hold.
 */
export function createLoader(urlOf, build) {
  const chunks = {};
  const instances = {};
  const downloads = {};
  const retries = {};

  const register = (name, chunk) => (chunks[name] ??= chunk);

  function run(name) {
    if (!instances[name]) {
      const exports = {};
      chunks[name](exports, run, load);
      instances[name] = exports;
    }
    return instances[name];
  }

  async function download(name) {
    const url = urlOf(name) + (retries[name] ?? '');
    retries[name] = `?retry=${Math.random()}`;
    const file = await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
    if (file.build !== build) throw new Error(`${url} is from another version of force-graph-element.`);
    file.default(register);
  }

  /** Stands for `import()` of the first chunk. It needs the others, which download in parallel with it. */
  async function load(...names) {
    const missing = names.filter((id) => !chunks[id]);
    const pending = missing.map((id) => (downloads[id] ??= download(id).finally(() => delete downloads[id])));
    // A failure is reported once all have ended, so that the next attempt does not join one that is about to fail.
    await Promise.allSettled(pending);
    await Promise.all(pending);
    return run(names[0]);
  }

  /** A script that runs the first of these chunks, which needs the others. */
  load.scriptOf = (names) =>
    `;(l=>{"use strict";${names.map((name) => `l.register("${name}",${chunks[name]});`).join('')}l.run("${names[0]}")})((${createLoader})())`;

  return { register, run };
}
