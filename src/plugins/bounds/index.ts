import type { Outline, Surfaces } from '../../algorithms.js';
import { json, number, text, type PluginEntry, type ValuesOf } from '../../plugin.js';

export type { Outline, Surfaces };

export class BoundsOptions {
  /** Keeps every node inside a box, a polygon, GeoJSON, or the `viewport`. */
  bounds = json<'viewport' | Outline>('paint');
  /** Lines that nodes bounce off: segments, a box, a polyline, GeoJSON, or a list of these. */
  walls = json<Surfaces>('paint');
  /** The share of its speed against a wall with which a node bounces back. */
  wallElasticity = number(0.5, 'paint', 0);
  /** The colour of `walls` and `bounds`; `transparent` hides them. Without it, one that suits the page. */
  wallColor = text<string | undefined>(undefined, 'paint');
}

export type Options = ValuesOf<BoundsOptions>;

export const entry: PluginEntry<Options> = {
  name: 'bounds',
  options: new BoundsOptions(),
  isWanted: (o) => o.bounds || o.walls,
  affectsLayout: true,
};
