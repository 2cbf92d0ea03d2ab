import type { PluginEntry } from '../../core/contract.js';
import { json, number, text, type ValuesOf } from '../../core/options/option.js';
import type { Outline, Surfaces } from '../../layout/walls/shapes.js';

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
