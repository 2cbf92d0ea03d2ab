// Splits a Rollup bundle into chunks for scripts/chunk-loader.js.

import { chunkName } from './rollup-source.mjs';
import { replaceNodes } from './syntax-tree.mjs';

/** A shared chunk with less unminified code than this is not worth a request of its own. */
const SMALL_CHUNK = 2500;

const OUTPUT = {
  format: 'cjs',
  exports: 'named',
  esModule: false,
  // The scripts are strict as a whole.
  strict: false,
  externalLiveBindings: false,
  minifyInternalExports: true,
  hoistTransitiveImports: false,
  generatedCode: { preset: 'es2015', symbols: false },
  entryFileNames: '[name]',
  chunkFileNames: (chunk) => (chunk.name === 'shared' ? chunk.name : chunkName(chunk)),
  plugins: [{ name: 'load', renderDynamicImport: () => ({ left: '$load(', right: ')' }) }],
};

/** `start`, and every chunk that it leads to by the lists named in `kinds`. */
function closureOf(start, chunks, kinds) {
  const found = new Set([start]);
  for (const chunk of found) {
    for (const name of kinds.flatMap((kind) => chunk[kind]))
      found.add(chunks.find(({ fileName }) => fileName === name));
  }
  return [...found];
}

/** The modules of the small chunks that on-demand modules share, where they need no other download. */
function smallSharedModules(chunks) {
  const upFront = chunks.filter(({ isEntry }) => isEntry).flatMap((entry) => closureOf(entry, chunks, ['imports']));
  const isSmall = (chunk) => !chunk.isDynamicEntry && chunk.code.length < SMALL_CHUNK;
  const isMergeable = (chunk) =>
    !upFront.includes(chunk) &&
    closureOf(chunk, chunks, ['imports']).every((other) => isSmall(other) || upFront.includes(other));
  return new Set(chunks.filter(isMergeable).flatMap(({ moduleIds }) => moduleIds));
}

/**
 * Resolves to chunks with CommonJS `code`, in which `$load` stands for `import()`. A chunk's `needs` are itself and
 * all that it requires; its `reaches` also hold what those may load later.
 */
export async function splitIntoChunks(bundle) {
  const shared = smallSharedModules((await bundle.generate(OUTPUT)).output);
  const manualChunks = (id) => (shared.has(id) ? 'shared' : undefined);
  const { output } = await bundle.generate({ ...OUTPUT, manualChunks, onlyExplicitManualChunks: true });
  const chunks = output.map((chunk) => ({
    ...chunk,
    id: chunk.fileName,
    code: chunk.code.replace(/(?<=(require|\$load)\(')\.\//g, ''),
    // Where the target of an `import()` is also an entry, Rollup's own list names the chunk behind that entry.
    dynamicImports: chunk.code.match(/(?<=\$load\('\.\/)[^']+/g) ?? [],
  }));
  for (const chunk of chunks) {
    chunk.needs = closureOf(chunk, chunks, ['imports']);
    chunk.reaches = closureOf(chunk, chunks, ['imports', 'dynamicImports']);
    if (chunk.needs.some(({ imports }) => imports.includes(chunk.fileName))) {
      throw new Error(`The chunk ${chunk.fileName} requires itself.`);
    }
  }
  for (const chunk of chunks.filter(({ dynamicImports }) => dynamicImports.length)) {
    chunk.code = replaceNodes(chunk.code, (node) => {
      if (node.callee?.name !== '$load') return undefined;
      const [target, ...needs] = chunks.find(({ id }) => id === node.arguments[0].value).needs;
      const missing = [target, ...needs.filter((needed) => !chunk.needs.includes(needed))];
      return `$load(${missing.map(({ id }) => JSON.stringify(id))})`;
    });
  }
  return chunks;
}
