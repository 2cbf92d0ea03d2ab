import { accessor, fileMaySet, type Fields, type LiveLink, type PluginEntry, type ValuesOf } from '../../plugin.js';

// prettier-ignore
export type LinkMarker =
  | 'none' | 'arrow' | 'open-arrow' | 'filled-triangle' | 'triangle' | 'inverted-triangle' | 'diamond' | 'open-diamond'
  | 'dot' | 'open-dot' | 'square' | 'open-square' | 'bar' | 'cross'
  | 'one' | 'many' | 'zero-or-one' | 'zero-or-many' | 'one-or-many';

export class LinkEndOptions<Link> {
  /** What is drawn where a link leaves its source, such as `arrow`, `triangle`, `diamond`, `dot`, `one` or `many`. */
  linkSourceMarker = fileMaySet(accessor<Link, LinkMarker>(undefined, 'style'));
  /** What is drawn where a link meets its target. It takes the place of the arrow of `directed`. */
  linkTargetMarker = fileMaySet(accessor<Link, LinkMarker>(undefined, 'style'));
  /** A small text beside a link's start, such as a cardinality. */
  linkSourceText = fileMaySet(accessor<Link, string | number>(undefined, 'style'));
  /** A small text beside a link's end. */
  linkTargetText = fileMaySet(accessor<Link, string | number>(undefined, 'style'));
}

export type Options<N = Fields, L = Fields> = ValuesOf<LinkEndOptions<LiveLink<N, L>>>;

export const entry: PluginEntry<Options> = {
  name: 'link-ends',
  options: new LinkEndOptions(),
  isWanted: (o) => o.linkSourceMarker || o.linkTargetMarker || o.linkSourceText || o.linkTargetText,
  affectsBoxes: true,
};
