// ESLint rules for the structure of src/. They count every kind of import: of types, dynamic, and inlined. The usual
// plug-ins leave type imports out of their search for cycles.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const SRC = fileURLToPath(new URL('../src', import.meta.url));
const FOLDERS = [
  'formats',
  'graph',
  'style',
  'measure',
  'layout',
  'route',
  'render',
  'writers',
  'interaction',
  'core',
  'view',
  'plugins',
  'headless',
  'cli',
  'element',
  'compat',
];
const REGISTRY = 'plugins/registry.ts';
/** The entries that a plug-in may import, which are those that an outsider's has. */
const PUBLIC = ['plugin.ts', 'algorithms.ts', 'style/color/index.ts'];

const nameOf = (file) => path.relative(SRC, file).replaceAll(path.sep, '/');

function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const relative = fileName.replace(/^inline-\w+:/, '');
    const target = path.resolve(path.dirname(file), relative.replace(/\.js$/, '.ts'));
    return relative.startsWith('.') && existsSync(target) ? { target, pos } : [];
  });
}

const cache = new Map();

function importsOf(file) {
  if (!cache.has(file)) cache.set(file, importsIn(file, readFileSync(file, 'utf8')));
  return cache.get(file);
}

/** The files on a way from `file` to `goal`, if there is one. */
function findWay(file, goal, seen = new Set()) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const { target } of importsOf(file)) {
    const rest = findWay(target, goal, seen);
    if (rest) return [file, ...rest];
  }
}

function wrongDirection(from, to) {
  const [[fromFolder, fromPlugin], [toFolder, toPlugin]] = [from.split('/'), to.split('/')];
  const [fromLevel, toLevel] = [fromFolder, toFolder].map((folder) => FOLDERS.indexOf(folder));
  if (fromLevel >= 0 && toLevel > fromLevel) return `${fromFolder}/ lies below ${toFolder}/, and imports run one way.`;
  const isInPlugin = fromFolder === 'plugins' && !fromPlugin.endsWith('.ts');
  if (isInPlugin && !PUBLIC.includes(to) && !to.startsWith(`plugins/${fromPlugin}/`)) {
    return `A plug-in imports only its own files, and ${PUBLIC.join(', ')}.`;
  }
  if (!isInPlugin && toFolder === 'plugins' && !toPlugin.endsWith('.ts') && from !== REGISTRY) {
    return `Only ${REGISTRY} imports from the folder of a plug-in.`;
  }
}

function rule(check) {
  return {
    create: (context) => ({
      Program() {
        const { filename, sourceCode } = context;
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          const message = check(filename, target);
          if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

export const importRules = {
  rules: {
    direction: rule((file, target) => wrongDirection(nameOf(file), nameOf(target))),
    'no-cycle': rule((file, target) => {
      const way = findWay(target, file);
      return way && `This import closes a cycle: ${[file, ...way].map(nameOf).join(' → ')}`;
    }),
  },
};
