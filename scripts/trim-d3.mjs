// d3 puts its methods on objects, where no bundler can tell which are unused. Here those are removed, and d3-zoom gets
// small stand-ins for its dependencies. That saves 13 kB gzipped. The tests run on the trimmed code too.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './entries.mjs';
import { replaceNodes } from './syntax-tree.mjs';

/** For each package: the object that holds its methods, those that d3 itself calls, and functions to replace. */
const PACKAGES = {
  'd3-zoom': {
    holder: 'zoom',
    // The gestures set their own, and the view has no bounds.
    replaced: {
      dblclicked: '() {}',
      defaultExtent: '() {}',
      defaultFilter: '() {}',
      defaultTouchable: '() {}',
      defaultConstrain: '(transform) { return transform; }',
      ZoomEvent: '(type, fields) { Object.assign(this, { type }, fields); }',
    },
  },
  'd3-quadtree': { holder: 'treeProto', needed: ['addAll', 'cover', 'visit', 'visitAfter'] },
  'd3-drag': {},
};

export const TRIMMED_PACKAGE = new RegExp(`^(${Object.keys(PACKAGES).join('|')})$`);
export const TRIMMED_FILE = new RegExp(`node_modules[/\\\\](${Object.keys(PACKAGES).join('|')})[/\\\\].*\\.m?js$`);
export const REPLACED_PACKAGE = /^d3-(selection|dispatch|transition|interpolate)$/;
export const STAND_INS = path.join(root, 'scripts/d3-zoom-support.js');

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
  const { holder, needed = [], replaced = {} } = PACKAGES[name];
  const kept = new Set([...needed, ...methodsCalledWith(name)]);
  return replaceNodes(readFileSync(file, 'utf8'), ({ type, id, expression }) => {
    if (type === 'FunctionDeclaration' && replaced[id.name]) return `function ${id.name}${replaced[id.name]}`;
    const target = type === 'ExpressionStatement' && expression.operator === '=' && expression.left;
    return holder && target?.object?.name === holder && !kept.has(target.property.name) ? '' : undefined;
  });
}

const trimmed = new Map();

/** The code of a file that matches `TRIMMED_FILE`. */
export function readTrimmed(file) {
  if (!trimmed.has(file)) trimmed.set(file, trim(file));
  return trimmed.get(file);
}
