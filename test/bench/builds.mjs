// The builds that the benchmark's pages can be bundled with.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { common } from '../../esbuild.mjs';

const root = common.absWorkingDir;

/** Returns a function from a file in pages/ to its script. */
const bundlerOf = (settings) => async (module) => {
  const entryPoints = [`test/bench/pages/${module}`];
  const { outputFiles } = await esbuild.build({
    ...settings,
    entryPoints,
    globalName: 'bench',
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
};

export const currentBuild = { name: 'this element', bundle: bundlerOf(common) };

/** Today's pages and generators, with the source and the build settings of another commit. */
export async function buildAt(revision) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'force-graph-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const input = execFileSync('git', ['archive', revision], { cwd: root, maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  for (const part of ['test', 'demo/generators.js']) {
    cpSync(path.join(root, part), path.join(folder, part), { recursive: true });
  }
  const { common: settings } = await import(pathToFileURL(path.join(folder, 'esbuild.mjs')));
  return { name: revision, bundle: bundlerOf({ ...settings, logLevel: 'silent' }) };
}
