import type { Context } from '../context.js';
import type { Changes } from '../option-store.js';
import type { ForceGraphOptions } from '../options/index.js';

/** A part of the element that loads on demand. Once loaded it stays, and does nothing while its options are off. */
export interface Feature {
  /** Runs once with the options that are set, and then whenever any change. */
  update(changes: Changes): void;
}

export interface FeatureEntry {
  name: string;
  wanted(options: Readonly<ForceGraphOptions>, context: Context): unknown;
  load(): Promise<{ default: new (context: Context) => Feature }>;
}

export const FEATURES: FeatureEntry[] = [
  { name: 'labels', wanted: (o) => o.nodeText || o.linkText, load: () => import('./labels.js') },
  {
    name: 'node looks',
    wanted: (o) => o.nodeShape || o.nodeImage || o.nodeBorderWidth || o.nodeBorderColor,
    load: () => import('./looks.js'),
  },
  {
    name: 'colour scales',
    wanted: (o) => o.nodeColorScale || o.linkColorScale,
    load: () => import('./color-scale.js'),
  },
  { name: 'the legend', wanted: (o) => o.legend, load: () => import('./legend.js') },
  {
    name: 'highlighting',
    wanted: (o) => o.highlight !== 'none' || o.highlighted,
    load: () => import('./highlight.js'),
  },
  { name: 'selection', wanted: (o) => o.selectable || o.selection.length, load: () => import('./selection.js') },
  { name: 'pins', wanted: (o) => o.pinOnDrag, load: () => import('./pins.js') },
  { name: 'making room', wanted: (o) => o.focusMakesRoom, load: () => import('./make-room.js') },
  { name: 'the minimap', wanted: (o) => o.minimap, load: () => import('./minimap.js') },
  { name: 'the controls', wanted: (o) => o.controls, load: () => import('./controls.js') },
  { name: 'DAG modes', wanted: (o) => o.dagMode, load: () => import('./dag.js') },
  { name: 'groups', wanted: (o) => o.nodeGroup, load: () => import('./groups.js') },
  { name: 'bounds', wanted: (o) => o.bounds || o.walls, load: () => import('./bounds.js') },
  { name: 'traces', wanted: (o) => o.traces, load: () => import('./traces.js') },
  { name: 'annotations', wanted: (o) => o.annotations, load: () => import('./annotations.js') },
  {
    name: 'HTML on nodes',
    wanted: (_, { host }) => host.querySelector(':scope > [slot="node"]'),
    load: () => import('./node-slots.js'),
  },
];
