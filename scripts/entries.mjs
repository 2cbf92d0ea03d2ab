import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(fileURLToPath(new URL('..', import.meta.url)));

/** The entries that need no other package, by the name of their file in dist/. */
export const MODULES = {
  index: 'src/index.ts',
  element: 'src/element/index.ts',
  'color-registry': 'src/interaction/color-registry.ts',
  forces: 'src/layout/forces/index.ts',
  compat: 'src/compat/index.ts',
  plugin: 'src/core/index.ts',
  formats: 'src/formats/index.ts',
  trace: 'src/layout/trace/index.ts',
  color: 'src/render/color/index.ts',
};

/** The entries that import the app's own React. */
export const REACT_MODULES = { 'compat-react': 'src/compat/react.ts' };

/** Each becomes dist/NAME.min.js, which loads features on demand, and dist/NAME.all.min.js, which holds them all. */
export const SCRIPTS = { 'force-graph': 'src/index.ts', 'force-graph.compat': 'src/compat/global.ts' };

export const WORKER = 'src/layout/worker/entry.ts';
