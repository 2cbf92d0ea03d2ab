import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from './entries.mjs';

const require = createRequire(import.meta.url);
const ELEMENT = 'types/element/force-graph-element.d.ts';

/** A mapped type cannot give a property a setter wider than its getter, so those pairs are written from the manifest. */
function widenSetters(text) {
  const [element] = require('../custom-elements.json').modules[0].declarations;
  const pairs = element.members
    .filter(({ kind, readonly }) => kind === 'field' && !readonly)
    .map(({ name, description }) => {
      const type = `ForceGraphOptions<N, L>['${name}']`;
      return `\n    /** ${description} */\n    get ${name}(): ${type};\n    set ${name}(value: ${type} | null | undefined);`;
    });
  const opening = /^export interface ForceGraphElement\b.*\{$/m;
  if (!opening.test(text)) throw new Error(`${ELEMENT} no longer declares the interface ForceGraphElement.`);
  return text.replace(opening, (line) => line + pairs.join(''));
}

/** The types for `require` forward those for `import`, so that a program which uses both sees one element class. */
function commonJsDeclarations() {
  const files = {};
  for (const { types, require: forRequire } of Object.values(require('../package.json').exports)) {
    if (!forRequire) continue;
    const module = `'../${path.posix.relative('dist', types).replace(/\.d\.ts$/, '.js')}'`;
    const hasDefault = /^export default|as default\b/m.test(readFileSync(path.join(root, types), 'utf8'));
    files[path.posix.relative('dist', forRequire.types)] = ['*', ...(hasDefault ? ['{ default }'] : [])]
      .map((names) => `// @ts-ignore: only the types are those of an ES module.\nexport ${names} from ${module};\n`)
      .join('');
  }
  return files;
}

/** Writes dist/types, and resolves to the files of dist/ that are to be added or replaced. */
export async function buildDeclarations() {
  const compiler = spawn(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: root, stdio: 'inherit' });
  const [status] = await once(compiler, 'exit');
  if (status !== 0) throw new Error('The source has type errors.');
  cpSync(path.join(root, 'src/frameworks'), path.join(root, 'dist/types/frameworks'), { recursive: true });
  return {
    [ELEMENT]: widenSetters(readFileSync(path.join(root, 'dist', ELEMENT), 'utf8')),
    'types-only.js': 'export {};\n',
    'cjs/types-only.cjs': "Object.defineProperty(exports, '__esModule', { value: true });\n",
    ...commonJsDeclarations(),
  };
}
