// The files that a browser loads as they are: the classic scripts, and dist/browser. A classic script cannot share an ES
// module with another file, so an on-demand file exports a function, which is given the `SHARED` modules.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { minify } from 'terser';
import { COMMON_PACKS, LENT, MODULES, nameOf, PACKS, root, SCRIPTS, SHARED, SHARED_WITH_READERS } from './entries.mjs';
import { common, hashOf } from './inline.mjs';

const BANNER = '/*! force-graph-element, MIT. See also THIRD-PARTY-LICENSES.txt */';
const TERSER = { ecma: 2020, compress: { passes: 2, keep_fargs: false } };
// A script from another origin has no base URL of its own.
const SCRIPT_URL = 'globalThis.document?.currentScript?.src || globalThis.location?.href';

const sources = readdirSync(path.join(root, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
const BUILD = hashOf(
  [...sources.sort(), '../package-lock.json'].map((file) => readFileSync(path.join(root, 'src', file), 'utf8')),
).slice(0, 8);

const packOf = (file) => Object.keys(PACKS).find((pack) => PACKS[pack].includes(nameOf(file))) ?? nameOf(file);

const fileOf = ({ resolveDir, path: specifier }) => path.join(resolveDir, specifier.replace(/\.js$/, '.ts'));

/** A plug-in for esbuild. `replace` gives the code that stands for an import, or nothing. */
const replacing = (name, replace) => ({
  name,
  setup(build) {
    build.onResolve({ filter: /./ }, (args) => {
      const code = replace(args);
      return code && { namespace: name, path: code, sideEffects: false };
    });
    build.onLoad({ filter: /./, namespace: name }, ({ path }) => ({ contents: path, resolveDir: root }));
  },
});

const minifyCss = (_, css) => JSON.stringify(esbuild.transformSync(css, { loader: 'css', minify: true }).code);

/** Turns each `import()` into `importFile()`, and adds its module to `packs`. `ownPack` is the one that is being built. */
const onDemand = (packs, ownPack) => ({
  name: 'on-demand',
  setup(build) {
    build.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path: importer }) => {
      const contents = readFileSync(importer, 'utf8').replace(/\bimport\('(\.[^']+)'\)/g, (call, specifier) => {
        const file = fileOf({ resolveDir: path.dirname(importer), path: specifier });
        const pack = packOf(file);
        if (pack === ownPack) return call;
        packs.set(pack, [...new Set([...(packs.get(pack) ?? []), file])].sort());
        return `importFile('${[...new Set([pack, nameOf(file)])].join("', '")}')`;
      });
      return { contents: contents.replace(/(?<== )css`([^`$]*)`/g, minifyCss), loader: 'ts' };
    });
    if (!ownPack) build.initialOptions.inject = ['scripts/import-file.js'];
  },
});

/** The names of the values that a module exports. */
async function exportsOf(file) {
  const settings = { ...common, entryPoints: [file], format: 'esm', write: false, metafile: true };
  const bundle = /^export \* from/m.test(readFileSync(path.resolve(root, file), 'utf8'));
  const { metafile } = await esbuild.build({ ...settings, bundle });
  return Object.values(metafile.outputs)[0].exports;
}

// Files hand each other one flat list of values. Namespace objects would cost each file their helpers and their names.
async function valuesOf(files) {
  const names = await Promise.all(files.map(exportsOf));
  return files.flatMap((file, i) => names[i].map((name) => ({ file: path.resolve(root, file), name })));
}

const importsOf = (values, prefix) =>
  values.map(({ file, name }, i) => `import { ${name} as ${prefix}${i} } from ${JSON.stringify(file)};`).join('');
const listOf = (values, prefix) => `[${values.map((_, i) => prefix + i)}]`;

const offering = (values, lending = '') =>
  replacing('offer', ({ path }) =>
    path === 'shared-modules'
      ? `${importsOf(values, 'v')} export const shared = ${listOf(values, 'v')};${lending}`
      : undefined,
  );

/** `list` is the code for the array that holds `values`. */
const borrowing = (values, list) =>
  replacing(
    'borrow',
    (args) =>
      values
        .map(
          ({ file, name }, i) =>
            file === fileOf(args) && `const b${i} = /* @__PURE__ */ ${list}.at(${i}); export { b${i} as ${name} };`,
        )
        .filter(Boolean)
        .join('') || undefined,
  );

/** The code of a pack's entry, which sets `pack` to its modules by name. */
async function entryOf(modules) {
  const values = await valuesOf(modules);
  const membersOf = (module) => values.flatMap(({ file, name }, i) => (file === module ? `${name}: e${i}` : []));
  return `${importsOf(values, 'e')} pack = { ${modules.map((file) => `'${nameOf(file)}': { ${membersOf(file)} }`)} };`;
}

/** esbuild leaves these in regular expressions, where they would break a script that is inline or read in another encoding. */
function escapeForPages(code) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[^\t\n -~]/g, escape).replaceAll('<!--', '<!-\\x2d');
}

async function bundle(settings, ...plugins) {
  const own = { minify: true, legalComments: 'none', write: false, plugins: [...plugins, ...common.plugins] };
  return (await esbuild.build({ ...common, ...own, ...settings })).outputFiles[0].text;
}

/** For import-file.js. `pattern` is the URL of an on-demand file from `base`, with `*` for its name. */
const locating = (pattern, base) => ({ BUILD: `'${BUILD}'`, FILE_PATTERN: `'${pattern}'`, BASE_URL: base });

/** Resolves to the files that a browser loads as they are, by their path in dist/. */
export async function buildStandalone() {
  const patterns = { script: 'force-graph.*.min.js', module: `chunks/*-${BUILD}.js` };
  const packs = new Map();
  const files = {};
  const [shared, ofReaders, ...lent] = await Promise.all(
    [SHARED, SHARED_WITH_READERS, ...LENT.map(({ modules }) => modules)].map(valuesOf),
  );
  const lendingOf = (name) => {
    const i = LENT.findIndex(({ from }) => from.includes(name));
    return i < 0 ? '' : `${importsOf(lent[i], 'l')} shared.lent${i} = ${listOf(lent[i], 'l')};`;
  };
  // That list is the start of the whole, so a value has one place in both.
  const sharedWith = (file) =>
    path.resolve(root, file).startsWith(path.join(root, 'src/formats')) ? ofReaders : shared;
  for (const [name, entry] of Object.entries(SCRIPTS)) {
    const settings = {
      entryPoints: [entry],
      define: locating(patterns.script, 'scriptUrl'),
      banner: { js: `${BANNER}\n((scriptUrl)=>{"use strict";` },
      footer: { js: `})(${SCRIPT_URL});` },
    };
    // Terser takes another 5 kB off, without which the script would be over its budget.
    const { code } = await minify(await bundle(settings, onDemand(packs), offering(shared)), TERSER);
    files[`${name}.min.js`] = code;
    files[`${name}.all.min.js`] = await bundle(settings);
  }

  const settings = { format: 'esm', banner: { js: BANNER }, define: locating(patterns.module, 'import.meta.url') };
  for (const [name, entry] of Object.entries(MODULES).filter(([name]) => name !== 'index')) {
    files[`browser/${name}.js`] = await bundle(
      { ...settings, entryPoints: [entry] },
      onDemand(packs),
      // The entry `formats` has its readers in the pack of that name.
      offering(sharedWith(entry), packs.has(name) ? '' : lendingOf(name)),
    );
  }
  // It must give the same class as element.js does.
  const define = await bundle({ ...settings, entryPoints: [SCRIPTS['force-graph']], external: ['./index.js'] });
  files['browser/index.js'] = define.replaceAll('./index.js', './element.js');

  // The list grows as packs turn out to load others.
  for (const [name, modules] of packs) {
    const contents = await entryOf(modules);
    const loans = LENT.flatMap(({ to }, i) => (to.includes(name) ? borrowing(lent[i], `shared.lent${i}`) : []));
    const settings = {
      stdin: { contents: contents + lendingOf(name), resolveDir: root },
      format: 'iife',
      banner: { js: `export const build="${BUILD}";export default(shared,importFile,pack)=>{` },
      footer: { js: 'return pack}' },
    };
    let code = await bundle(settings, onDemand(packs, name), ...loans, borrowing(sharedWith(modules[0]), 'shared'));
    if (COMMON_PACKS.includes(name)) ({ code } = await minify(code, { ...TERSER, module: true }));
    for (const pattern of [patterns.script, `browser/${patterns.module}`]) files[pattern.replace('*', name)] = code;
  }
  return Object.fromEntries(Object.entries(files).map(([name, code]) => [name, escapeForPages(code)]));
}
