// node scripts/site.mjs [folder]   builds the demo and the gallery as a static site, by default in site/
//
// All its URLs are relative, so it runs from any folder of any host. It needs dist/.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { writeBank } from './bank.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const DATASETS = '/node_modules/force-graph/example/datasets/';
const ELK = '/node_modules/elkjs/';

/** What the examples need besides the package. */
export function buildForExamples(outdir) {
  esbuild.buildSync({
    entryPoints: [path.join(root, 'demo/react.js')],
    outdir,
    bundle: true,
    format: 'esm',
    minify: true,
  });
  writeBank(path.join(outdir, 'bank'));
}

export function buildSite(site) {
  const copy = (from, to) => cpSync(path.join(root, from), path.join(site, to), { recursive: true });
  mkdirSync(site, { recursive: true });
  rmSync(path.join(site, 'build'), { recursive: true, force: true });
  copy('demo', '.');
  copy('dist/browser', 'build');
  buildForExamples(path.join(site, 'build'));
  for (const file of ['force-graph.all.min.js', 'THIRD-PARTY-LICENSES.txt']) copy(`dist/${file}`, `build/${file}`);
  for (const file of ['miserables.json', 'blocks.json', 'mplate.mtx']) copy(DATASETS + file, `data/${file}`);
  for (const file of ['lib/elk.bundled.js', 'LICENSE.md']) copy(ELK + file, `elkjs/${file}`);
  copy('package-lock.json', 'data/package-lock.json');

  for (const [folder, toRoot] of [
    ['.', './'],
    ['examples', '../'],
  ]) {
    for (const name of readdirSync(path.join(site, folder)).filter((name) => /\.(html|js)$/.test(name))) {
      const file = path.join(site, folder, name);
      const text = readFileSync(file, 'utf8');
      const relative = text
        .replaceAll(DATASETS, `${toRoot}data/`)
        .replaceAll(ELK, `${toRoot}elkjs/`)
        .replaceAll("'/package-lock.json", `'${toRoot}data/package-lock.json`)
        .replaceAll("'/dist/", `'${toRoot}build/`);
      writeFileSync(file, relative);
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const site = path.resolve(process.argv[2] ?? path.join(root, 'site'));
  buildSite(site);
  console.log(`The site is in ${site}`);
}
