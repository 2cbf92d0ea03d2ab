import { json, number, type PluginEntry, type ValuesOf } from '../../plugin.js';
import type { Palette } from './palette.js';

export class PaletteOptions {
  /** The colours for `nodeAutoColorBy`: `colorblind`, or a list. The largest categories get one; the rest share a grey. */
  nodePalette = json<Palette>('style');
  /** The colours for `linkAutoColorBy`: `colorblind`, or a list. */
  linkPalette = json<Palette>('style');
  /** The opacity of the links, from 0 to 1, in place of that of their colours. Dense links still fade further. */
  linkOpacity = number<number | undefined>(undefined, 'style', 0, 1);
}

export type Options = ValuesOf<PaletteOptions>;

export const entry: PluginEntry<Options> = {
  name: 'palette',
  options: new PaletteOptions(),
  isWanted: (o) => o.nodePalette || o.linkPalette || o.linkOpacity !== undefined,
};
