// The files that a browser loads as they are, with their dependencies inside: the classic scripts and dist/browser.
// scripts/chunk-loader.js explains their format.

import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { minify } from 'terser';
import { cached, hashOf } from './cache.mjs';
import { createLoader } from './chunk-loader.js';
import { splitIntoChunks } from './chunks.mjs';
import { MODULES, SCRIPTS, WORKER } from './entries.mjs';
import { readSource } from './rollup-source.mjs';
import { preferLet } from './shorten.mjs';
import { replaceNodes } from './syntax-tree.mjs';

const BANNER = '/*! force-graph-element, MIT. See also THIRD-PARTY-LICENSES.txt */\n';
const TERSER = {
  ecma: 2020,
  compress: { passes: 2, inline: 1, sequences: false },
  // A classic script is read in the page's encoding, so it stays ASCII.
  format: { ascii_only: true, inline_script: true, comments: false, wrap_func_args: false },
};
const LETTERS = 'etsinorahlcdupfmgyvwbxkMSCEIAPNLTORDjFqzBWUVGHYJKQXZ_$';
const nthName = (n) =>
  (n < LETTERS.length ? '' : nthName(Math.floor(n / LETTERS.length) - 1)) + LETTERS[n % LETTERS.length];
/** Terser would choose letters anew for each chunk. The same ones in all compress better. */
const mangle = { nth_identifier: { get: nthName } };
const TERSER_VERSION = createRequire(import.meta.url)('terser/package.json').version;

const replacements = {
  // The loader tries again by itself.
  'src/core/import-module.ts': () => 'export const importAgainOnFailure = (load) => load();',
  // The default export is compat, which only npm's `overrides` need there.
  'src/index.ts': (code) =>
    replaceNodes(code, ({ type, specifiers }) =>
      type === 'ExportNamedDeclaration' && specifiers[0]?.exported.name === 'default' ? '' : undefined,
    ),
};

async function quickMinify(code) {
  return (await esbuild.transform(code, { minify: true, legalComments: 'none', target: 'es2022' })).code;
}

/** esbuild gives each class the same short private names, which compresses well. Terser then takes another 4 kB off. */
async function fullMinify(code) {
  const short = await quickMinify(code);
  return cached(
    [short, TERSER, LETTERS, TERSER_VERSION],
    async () => (await minify(short, { ...TERSER, mangle })).code,
  );
}

/** Gives each chunk its minified `statement`, which registers it, and returns a hash of them all. */
async function addStatements(chunks, shrink) {
  for (const chunk of chunks) {
    chunk.statement = await shrink(`register("${chunk.id}", (exports, require, $load) => {${preferLet(chunk.code)}});`);
  }
  return hashOf(chunks.map(({ statement }) => statement)).slice(0, 8);
}

const chunkFile = ({ statement }, build) => `export const build="${build}";export default register=>{${statement}}\n`;

/** Chunks can be registered in any order. Gzip looks back only 32 kB, so each goes where it packs best. */
function joinForGzip(statements) {
  const sizeOf = (order) => gzipSync(order.join('')).length;
  const insert = (order, statement) =>
    Array.from({ length: order.length + 1 }, (_, at) => order.toSpliced(at, 0, statement))
      .map((candidate) => ({ candidate, size: sizeOf(candidate) }))
      .reduce((best, next) => (next.size < best.size ? next : best)).candidate;
  return statements
    .toSorted((a, b) => b.length - a.length)
    .reduce(insert, [])
    .join('');
}

const loaderOf = (urlOf, build) => `{ register, run } = (${createLoader})(${urlOf}, "${build}");`;
const statementsOf = (chunks) => chunks.map(({ statement }) => statement);

async function classicScript(entry, statements, build) {
  // A script from another origin has no base URL of its own.
  const base = 'globalThis.document?.currentScript?.src || globalThis.location?.href';
  const urlOf = `((base) => (id) => new URL("force-graph." + id + ".min.js", base).href)(${base})`;
  const start = await fullMinify(`var ${loaderOf(urlOf, build)}`);
  const script = `${BANNER}(()=>{"use strict";${start}${statements}run("${entry.id}")})();\n`;
  const unsafe = /.{0,40}(<!--|<\/script|[^\t\n -~]).{0,40}/i.exec(script);
  if (unsafe) throw new Error(`This cannot stand inside a <script> tag: ${unsafe[0]}`);
  return script;
}

/** Resolves to the classic scripts and the files that they load on demand, by name. */
export async function buildScripts() {
  // The worker runs chunks that the page has anyway, so a script holds the layout engine only once.
  const workerSource = { [`inline-worker:${WORKER}`]: () => 'export default $load.scriptOf($workerChunks);' };
  const entries = { ...SCRIPTS, worker: WORKER };
  const chunks = await splitIntoChunks(
    await readSource(entries, { replacements: { ...replacements, ...workerSource } }),
  );
  const entryOf = (name) => chunks.find(({ id }) => id === name);
  const worker = entryOf('worker').needs;
  const user = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.startsWith('\0inline-worker:')));
  user.code = `const $workerChunks = ${JSON.stringify(worker.map(({ id }) => id))}; ${user.code}`;
  const build = await addStatements(chunks, fullMinify);

  const files = {};
  for (const name of Object.keys(SCRIPTS)) {
    const entry = entryOf(name);
    const present = [...new Set([...worker, ...user.needs, ...entry.needs])];
    const onDemand = entry.reaches.filter((chunk) => !present.includes(chunk));
    const core = joinForGzip(statementsOf(present));
    files[`${name}.min.js`] = await classicScript(entry, core, build);
    files[`${name}.all.min.js`] = await classicScript(entry, core + statementsOf(onDemand).join(''), build);
    for (const chunk of onDemand) files[`force-graph.${chunk.id}.min.js`] = chunkFile(chunk, build);
  }
  return files;
}

/** Resolves to the files of dist/browser by name, and the modules in them. The entries share one loader. */
export async function buildBrowserModules() {
  const chunks = await splitIntoChunks(await readSource(MODULES, { replacements }));
  const build = await addStatements(chunks, quickMinify);
  const fileOf = ({ id }) => `chunks/${id}-${build}.js`;
  const urlOf = `(id) => new URL(id + "-${build}.js", import.meta.url).href`;
  const loader = fileOf({ id: 'loader' });
  const files = {
    [loader]: await quickMinify(`export const ${loaderOf(urlOf, build)}`),
  };
  for (const chunk of chunks) files[fileOf(chunk)] = chunkFile(chunk, build);
  for (const name of Object.keys(MODULES)) {
    const { id, needs, exports } = chunks.find(({ id }) => id === name);
    const lines = [
      `import { register, run } from './${loader}';`,
      ...needs.map((chunk, i) => `import chunk${i} from './${fileOf(chunk)}';`),
      ...needs.map((_, i) => `chunk${i}(register);`),
      `const entry = run('${id}');`,
      ...exports.map((key) => `export ${key === 'default' ? key : `const ${key} =`} entry.${key};`),
    ];
    files[`${name}.js`] = `${BANNER}${lines.join('\n')}\n`;
  }
  return { files, moduleIds: chunks.flatMap(({ moduleIds }) => moduleIds) };
}
