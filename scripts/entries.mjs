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
  headless: 'src/headless/index.ts',
  plugin: 'src/plugin.ts',
  algorithms: 'src/algorithms.ts',
  formats: 'src/formats.ts',
  trace: 'src/layout/trace/index.ts',
  color: 'src/style/color/index.ts',
};

/** The entries that import the app's own React. */
export const REACT_MODULES = { 'compat-react': 'src/compat/react.ts' };

/** Each becomes dist/NAME.min.js, which loads features on demand, and dist/NAME.all.min.js, which holds them all. */
export const SCRIPTS = { 'force-graph': 'src/element/define.ts', 'force-graph.compat': 'src/compat/global.ts' };

/** On-demand modules that share a file beside a script, since they are small or are mostly wanted together. */
export const PACKS = {
  assist: ['assist', 'font-probe'],
  'worker-source': ['metrics-worker', 'worker-source'],
  export: ['draw-legend', 'export'],
  formats: ['formats', 'readers'],
  looks: ['diagram', 'looks'],
  panels: ['controls', 'details', 'legend', 'panel-layout', 'search'],
  selection: ['highlight', 'palette', 'selection'],
  time: ['filters', 'mask', 'time'],
  editing: ['editing', 'history', 'link-selection', 'menu'],
  pins: ['make-room', 'pins'],
  positions: ['filter', 'positions'],
};

/** Modules that the files `from` have anyway, and hand to the files `to`, which only they load. */
export const LENT = [
  {
    from: ['formats'],
    to: ['recognize'],
    modules: [
      'builder',
      'hierarchy',
      'node-table',
      ...['cell-types', 'database-headers', 'header', 'links', 'numerals', 'records', 'rows', 'split', 'totals'].map(
        (name) => `tables/${name}`,
      ),
    ].map((name) => `src/formats/${name}.ts`),
  },
  {
    from: ['layered', 'algorithms'],
    to: ['ranked', 'stacked'],
    modules: [
      'node-order',
      ...'acyclic coordinates draw grid initial-order layer-graph loops network-simplex order tidy-tree'
        .split(' ')
        .map((name) => `layered/steps/${name}`),
    ].map((name) => `src/layout/${name}.ts`),
  },
];

/** The files that most pages load. Terser makes them 5% smaller, and would double the build's time if it took all. */
export const COMMON_PACKS = [
  'assist',
  'auto',
  'clusters',
  'formats',
  'labels',
  'layered',
  'layout-runner',
  'looks',
  'map',
  'metrics',
  'panels',
  'ranges',
  'raster',
  'selection',
  'stacked',
];

/** The name of an on-demand module. That of a plug-in, or of an index, is its folder's. */
export const nameOf = (file) => path.basename(file.replace(/([/\\](index|plugin))?\.\w+$/, ''));

/** Those of `SHARED` that the readers use. The entry `formats` has no others to hand on. */
export const SHARED_WITH_READERS = [
  'src/errors.ts',
  'src/formats/bytes.ts',
  'src/formats/records.ts',
  'src/on-demand.ts',
  'src/steps.ts',
];

/** Modules that a script has anyway, and hands to its on-demand files. A copy in each would cost a page with `auto` 25 kB. */
export const SHARED = [
  ...SHARED_WITH_READERS,
  'src/cache.ts',
  'src/core/plugin-downloads.ts',
  'src/graph/accessor.ts',
  'src/graph/components.ts',
  'src/graph/graph.ts',
  'src/graph/math.ts',
  'src/graph/resized.ts',
  'src/graph/same-items.ts',
  'src/graph/viewport.ts',
  'src/layout/worker/policy.ts',
  'src/render/layers/arrows.ts',
  'src/render/layers/links.ts',
  'src/render/layers/nodes.ts',
  'src/render/layers/polyline.ts',
  'src/render/rings.ts',
  'src/route/link-path.ts',
  'src/style/canvas.ts',
  'src/style/categories.ts',
  'src/style/color-column.ts',
  'src/style/css-color.ts',
];
