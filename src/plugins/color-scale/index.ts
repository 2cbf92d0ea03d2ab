import { json, type Fields, type LiveLink, type LiveNode, type PluginEntry, type ValuesOf } from '../../plugin.js';
import type { ColorScale } from './scale.js';

export class ColorScaleOptions<Node, Link> {
  /** Colours nodes by a number: a field's name, a function, or `{ value, colors, domain, type, title }`. */
  nodeColorScale = json<ColorScale<Node>['value'] | ColorScale<Node>>('style');
  /** Colours links by a number: a field's name, a function, or `{ value, colors, domain, type, title }`. */
  linkColorScale = json<ColorScale<Link>['value'] | ColorScale<Link>>('style');
}

export type Options<N = Fields, L = Fields> = ValuesOf<ColorScaleOptions<LiveNode<N>, LiveLink<N, L>>>;

export const entry: PluginEntry<Options> = {
  name: 'color-scale',
  options: new ColorScaleOptions(),
  isWanted: (o) => o.nodeColorScale || o.linkColorScale,
};
