// node test/support/run-node-tests.mjs SUITE [WORD]    runs one suite of the tests that Node runs, or its files with WORD

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { root } from '../../scripts/entries.mjs';
import { common } from '../../scripts/inline.mjs';
import { pack } from './packed.mjs';

/** A file belongs to the first suite that matches, so none is left out. `node` and `pages` are part of `npm test`. */
const SUITES = {
  node: { pattern: /\.node\.test\.js$/, concurrency: 2 },
  package: { pattern: /^package\/.*\.test\.mjs$/, concurrency: 2 },
  long: { pattern: /(peer-examples|\.long)\.test\.mjs$/, concurrency: 2 },
  pages: { pattern: /\.test\.mjs$/, concurrency: 3 },
};

/** These tests import the TypeScript source. The bundles lie where Node finds the packages that they import. */
async function bundle(files) {
  const outdir = path.join(root, 'node_modules/.cache/node-tests');
  rmSync(outdir, { recursive: true, force: true });
  await esbuild.build({
    ...common,
    entryPoints: files,
    outdir,
    outbase: 'test',
    outExtension: { '.js': '.mjs' },
    platform: 'node',
    format: 'esm',
    packages: 'external',
    sourcemap: true,
    inject: ['test/support/node-globals.js'],
  });
  return files.map((file) => path.join(outdir, path.relative('test', file)).replace(/js$/, 'mjs'));
}

const [name, word = ''] = process.argv.slice(2);
const suite = SUITES[name];
if (!suite) throw new Error(`Name a suite: ${Object.keys(SUITES).join(', ')}.`);
const files = readdirSync(path.join(root, 'test'), { recursive: true })
  .map((file) => file.replaceAll(path.sep, '/'))
  .filter((file) => file.includes(word) && !/node_modules|^package\/apps\//.test(file))
  .filter((file) => Object.values(SUITES).find(({ pattern }) => pattern.test(file)) === suite)
  .map((file) => `test/${file}`);
// Given no file, Node would run all that it finds.
if (!files.length) throw new Error(`No file of the suite ${name} has "${word}" in its name.`);
if (name === 'package') {
  // Packing rebuilds dist/, so it must not happen while other files run.
  const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  process.env.FORCE_GRAPH_TARBALL = pack(folder);
}
// The snapshots hold numbers as text.
process.env.LC_ALL = 'en_US.UTF-8';
const flags = ['--enable-source-maps', '--test', '--test-reporter=spec', `--test-concurrency=${suite.concurrency}`];
const programs = name === 'node' ? await bundle(files) : files;
process.exitCode = spawnSync(process.execPath, [...flags, ...programs], { cwd: root, stdio: 'inherit' }).status ?? 1;
