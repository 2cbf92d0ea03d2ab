// node scripts/node-tests.mjs SUITE    runs one suite of the tests that Node drives, test/**/*.test.mjs

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pack } from '../test/support/packed.mjs';
import { root } from './entries.mjs';

/** A file belongs to the first suite that matches, so none is left out. `pages` is part of `npm test`. */
const SUITES = {
  package: { pattern: /^package\//, concurrency: 2 },
  long: { pattern: /peer-examples|\.long\.test/, concurrency: 2 },
  pages: { pattern: /./, concurrency: 3 },
};

const suite = SUITES[process.argv[2]];
if (!suite) throw new Error(`Name a suite: ${Object.keys(SUITES).join(', ')}.`);
const files = readdirSync(path.join(root, 'test'), { recursive: true })
  .map((file) => file.replaceAll(path.sep, '/'))
  .filter((file) => file.endsWith('.test.mjs') && !/node_modules|^package\/apps\//.test(file))
  .filter((file) => Object.values(SUITES).find(({ pattern }) => pattern.test(file)) === suite)
  .map((file) => `test/${file}`);
if (suite === SUITES.package) {
  // Packing rebuilds dist/, so it must not happen while other files run.
  const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  process.env.FORCE_GRAPH_TARBALL = pack(folder);
}
const flags = ['--test', '--test-reporter=spec', `--test-concurrency=${suite.concurrency}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { cwd: root, stdio: 'inherit' }).status ?? 1;
