import type { PluginEntry } from '../../core/contract.js';
import { json, number, type ValuesOf } from '../../core/options/option.js';
import type { Fields, LiveLink, LiveNode } from '../../graph/types.js';
import type { Palette } from './palette.js';
import type { ColorScale } from './scale.js';

export class ColorScaleOptions<Node, Link> {
  /** Colours nodes by a number: a field's name, a function, or `{ value, colors, domain, type, title }`. */
  nodeColorScale = json<ColorScale<Node>['value'] | ColorScale<Node>>('style');
  /** Colours links by a number: a field's name, a function, or `{ value, colors, domain, type, title }`. */
  linkColorScale = json<ColorScale<Link>['value'] | ColorScale<Link>>('style');
  /** The colours for `nodeAutoColorBy`: `colorblind`, or a list. The largest categories get one; the rest share a grey. */
  nodePalette = json<Palette>('style');
  /** The colours for `linkAutoColorBy`: `colorblind`, or a list. */
  linkPalette = json<Palette>('style');
  /** The opacity of the links, from 0 to 1, in place of that of their colours. Dense links still fade further. */
  linkOpacity = number<number | undefined>(undefined, 'style', 0, 1);
}

export type Options<N = Fields, L = Fields> = ValuesOf<ColorScaleOptions<LiveNode<N>, LiveLink<N, L>>>;

export const entry: PluginEntry<Options> = {
  name: 'color-scale',
  options: new ColorScaleOptions(),
  isWanted: (o) =>
    o.nodeColorScale || o.linkColorScale || o.nodePalette || o.linkPalette || o.linkOpacity !== undefined,
};
