import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/** A mapped type cannot give a property a setter wider than its getter, so those pairs are written from the manifest. */
function widenSetters(root) {
  const file = path.join(root, 'dist/types/element/graph-element.d.ts');
  const [element] = require('../custom-elements.json').modules[0].declarations;
  const pairs = element.members
    .filter(({ kind, readonly }) => kind === 'field' && !readonly)
    .map(({ name, description }) => {
      const type = `ForceGraphOptions<N, L>['${name}']`;
      return `\n    /** ${description} */\n    get ${name}(): ${type};\n    set ${name}(value: ${type} | null | undefined);`;
    });
  const text = readFileSync(file, 'utf8');
  const opening = ' ForceGraphOptions<N, L> {';
  if (!text.includes(opening)) throw new Error(`${file} no longer has "${opening}".`);
  writeFileSync(
    file,
    text.replace(opening, () => opening + pairs.join('')),
  );
}

export function buildDeclarations(root) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: root, stdio: 'inherit' });
  widenSetters(root);
  cpSync(path.join(root, 'src/frameworks'), path.join(root, 'dist/types/frameworks'), { recursive: true });
  writeFileSync(path.join(root, 'dist/types-only.js'), 'export {};\n');
}
