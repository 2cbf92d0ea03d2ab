// d3 puts its methods on objects, where no bundler can tell which are unused. Here they are removed, with d3-zoom's
// transitions, since the camera has its own. The tests run on the trimmed code too.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './entries.mjs';
import { replaceNodes } from './syntax-tree.mjs';

/** For each package: the object that holds its methods, those that d3 itself calls, and functions to leave empty. */
const PACKAGES = {
  'd3-selection': {
    holder: 'Selection.prototype',
    needed: 'constructor call datum each filter node on property style',
  },
  'd3-zoom': { holder: 'zoom', needed: '', emptied: ['dblclicked', 'defaultExtent'] },
  'd3-quadtree': { holder: 'treeProto', needed: 'addAll cover visit visitAfter' },
};
const STUBS = { 'd3-transition': 'function interrupt() {}', 'd3-interpolate': 'const interpolateZoom = null;' };
const UNUSED_CLASSES = ['EnterNode', 'ClassList', 'Local'];

export const TRIMMED_FILE = new RegExp(`node_modules[/\\\\](${Object.keys(PACKAGES).join('|')})[/\\\\].*\\.m?js$`);

/** The name of every method that is called in a source file which imports `name`. */
function methodsCalledWith(name) {
  const folder = path.join(root, 'src');
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(path.join(folder, file), 'utf8'))
    .filter((text) => text.includes(`from '${name}'`))
    .flatMap((text) => text.match(/(?<=\.)\w+(?=[(<])/g) ?? []);
}

function trim(file) {
  const name = TRIMMED_FILE.exec(file)[1];
  const { holder, needed, emptied = [] } = PACKAGES[name];
  const kept = new Set([...needed.split(' '), ...methodsCalledWith(name)]);
  const code = readFileSync(file, 'utf8');
  const textOf = (node) => code.slice(node.start, node.end);
  return replaceNodes(code, (node) => {
    if (node.type === 'ImportDeclaration') return STUBS[node.source.value];
    if (node.type === 'FunctionDeclaration' && emptied.includes(node.id.name)) return `function ${node.id.name}() {}`;
    if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression') return undefined;
    const { left, right } = node.expression;
    if (textOf(left) === holder) {
      const methods = (right.right ?? right).properties.filter(({ key }) => kept.has(key.name));
      return `${holder} = { ${methods.map(textOf).join(', ')} };`;
    }
    const owner = left.object?.name;
    return UNUSED_CLASSES.includes(owner) || (owner === holder && !kept.has(left.property.name)) ? '' : undefined;
  });
}

const trimmed = new Map();

/** The code of a file that matches `TRIMMED_FILE`. */
export function readTrimmed(file) {
  if (!trimmed.has(file)) trimmed.set(file, trim(file));
  return trimmed.get(file);
}
