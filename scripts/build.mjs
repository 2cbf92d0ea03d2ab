import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildDeclarations } from './declarations.mjs';
import { root } from './entries.mjs';
import { collectLicenses } from './licenses.mjs';
import { buildCommand, buildCommonJs, buildEsModules } from './modules.mjs';
import { buildStandalone } from './standalone.mjs';

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(root, folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}

async function buildCode() {
  await buildEsModules();
  await buildCommand();
  // The CommonJS copy holds every dependency that any other file does.
  write('dist', { 'THIRD-PARTY-LICENSES.txt': collectLicenses(await buildCommonJs()) });
  write('dist', await buildStandalone());
}

export async function build({ types }) {
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  await Promise.all([types && buildDeclarations().then((files) => write('dist', files)), buildCode()]);
}
