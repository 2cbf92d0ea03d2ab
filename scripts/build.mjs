import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildDeclarations } from './declarations.mjs';
import { root } from './entries.mjs';
import { collectLicenses } from './licenses.mjs';
import { buildCommonJs, buildEsModules } from './modules.mjs';
import { commonJsFiles } from './rollup-source.mjs';
import { buildBrowserModules, buildScripts } from './standalone.mjs';

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(root, folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}

async function buildCode() {
  write('dist', await buildEsModules());
  write('dist/cjs', await buildCommonJs());
  write('dist', await buildScripts());
  const { files, moduleIds } = await buildBrowserModules();
  write('dist/browser', files);
  write('dist', { 'THIRD-PARTY-LICENSES.txt': collectLicenses([...moduleIds, ...commonJsFiles]) });
}

export async function build({ types }) {
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  await Promise.all([types && buildDeclarations().then((files) => write('dist', files)), buildCode()]);
}
