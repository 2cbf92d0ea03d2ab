// Reads the source into Rollup. esbuild compiles and resolves; Rollup does the splitting, because it follows re-exports
// and knows that the code which is already loaded need not be split further for what loads later.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { parseAst } from 'rollup/parseAst';
import { root } from './entries.mjs';
import { common, INLINERS } from './inline.mjs';
import { base64Module, dropRedundantFields } from './shorten.mjs';
import { shortenTemplates } from './templates.mjs';
import { readTrimmed, REPLACED_PACKAGE, STAND_INS, TRIMMED_FILE } from './trim-d3.mjs';

const INLINE = /^\0?(inline-\w+):(.*)/;
const isDependency = (id) => !id.startsWith(path.join(root, 'src') + path.sep);
const tsconfigRaw = readFileSync(path.join(root, 'tsconfig.json'), 'utf8');

/** The files that esbuild has bundled on the way, of which Rollup knows only the first. */
export const commonJsFiles = new Set();

async function loadDependency(file) {
  if (TRIMMED_FILE.test(file)) return readTrimmed(file);
  const code = readFileSync(file, 'utf8');
  if (parseAst(code).body.some(({ type }) => /^(Import|Export)/.test(type))) return shortenTemplates(code);
  // A CommonJS module: its exports are the fields of the default export.
  const settings = { ...common, entryPoints: [file], format: 'esm', write: false, metafile: true };
  const { outputFiles, metafile } = await esbuild.build(settings);
  for (const input of Object.keys(metafile.inputs)) commonJsFiles.add(path.join(root, input));
  return { code: shortenTemplates(outputFiles[0].text), syntheticNamedExports: true };
}

async function loadModule(id) {
  const [, prefix, file] = INLINE.exec(id) ?? [];
  if (prefix) {
    const { text } = await INLINERS[prefix](file);
    return prefix === 'inline-wasm' ? base64Module(text) : `export default ${JSON.stringify(text)};`;
  }
  if (isDependency(id)) return loadDependency(id.replace(/\?.*/, ''));
  const settings = { loader: 'ts', target: common.target, tsconfigRaw, sourcefile: id };
  return shortenTemplates(dropRedundantFields((await esbuild.transform(readFileSync(id, 'utf8'), settings)).code));
}

async function startResolver(platform) {
  let resolve;
  const plugins = [{ name: 'resolver', setup: (build) => void (resolve = build.resolve) }];
  const { dispose } = await esbuild.context({ platform, plugins });
  return { resolve, dispose };
}

const loaded = new Map();

/**
 * Resolves to a Rollup bundle of `entries`. `replacements` holds functions that rewrite some modules, by their path
 * from the root, with their prefix if they have one. `litPlatform` chooses among the builds of Lit.
 */
export async function readSource(
  entries,
  { isExternal = () => false, replacements = {}, litPlatform = 'browser' } = {},
) {
  const [forBrowsers, forLit] = await Promise.all(['browser', litPlatform].map(startResolver));
  const input = Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, path.join(root, file)]));
  const source = {
    name: 'source',
    async resolveId(specifier, importer) {
      if (!importer) return specifier;
      const resolveDir = path.dirname(importer);
      const [, prefix, file] = INLINE.exec(specifier) ?? [];
      if (prefix) return `\0${prefix}:${path.join(resolveDir, file)}`;
      if (!isDependency(importer) && specifier.startsWith('.')) {
        return path.join(resolveDir, specifier.replace(/\.js$/, '.ts'));
      }
      if (REPLACED_PACKAGE.test(specifier)) return STAND_INS;
      if (!specifier.startsWith('.') && isExternal(specifier)) return { id: specifier, external: true };
      const { resolve } = /^@?lit\b/.test(specifier) ? forLit : forBrowsers;
      const result = await resolve(specifier, { resolveDir, kind: 'import-statement' });
      if (result.errors.length) throw new Error(`${importer}: ${result.errors[0].text}`);
      // A module is never split, so each user of d3-force gets its own, and the core holds only the forces that it uses.
      const copy = specifier === 'd3-force' ? `?${path.basename(importer)}` : '';
      return { id: result.path + copy, moduleSideEffects: result.sideEffects };
    },
    async load(id) {
      const name = id.replace('\0', '').replace(root + path.sep, '');
      if (!loaded.has(id)) loaded.set(id, loadModule(id));
      const replace = replacements[name.replaceAll(path.sep, '/')];
      return replace ? replace(await loaded.get(id)) : loaded.get(id);
    },
  };
  return rollup({
    input,
    plugins: [source],
    treeshake: { moduleSideEffects: false },
    onwarn({ code, message }) {
      if (!['MODULE_LEVEL_DIRECTIVE', 'INVALID_ANNOTATION', 'THIS_IS_UNDEFINED'].includes(code))
        throw new Error(message);
    },
  }).finally(() => Promise.all([forBrowsers.dispose(), forLit.dispose()]));
}

/** The name of a chunk: that of the module which `import()` asks it for, a plug-in's being that of its folder. */
export function chunkName({ facadeModuleId, moduleIds, isDynamicEntry }) {
  const nameOf = (id) => path.basename(id.replace(/([/\\](index|plugin))?(\.\w+)+$/, '')).replace(/[^\w-]/g, '-');
  const name = nameOf(facadeModuleId ?? moduleIds.at(-1));
  return isDynamicEntry ? name : `part-${name}`;
}
