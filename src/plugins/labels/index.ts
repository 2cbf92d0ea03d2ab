import {
  accessor,
  choice,
  fileMaySet,
  number,
  numberAccessor,
  range,
  type ColorValue,
  type Fields,
  type LiveLink,
  type LiveNode,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export class LabelOptions<Node, Link> {
  /** The font size of a node's label, in CSS pixels at any zoom. */
  nodeTextSize = numberAccessor<Node>(12, 'style');
  /** The font sizes of the least and of the most important node's label: `[11, 16]`, or `11 16` as an attribute. `nodeTextSize` wins. */
  nodeTextSizeRange = range();
  /** Where labels compete for room, the highest priority wins; then the largest node; then the one with most links. */
  nodeTextPriority = numberAccessor<Node>(0, 'style');
  /** The side of its node on which a label stands. With `auto`, it is the first that hides no node or arrow. */
  nodeTextPosition = choice(['auto', 'bottom', 'top', 'left', 'right', 'center'], 'auto', 'style');
  /** A link's label: permanent text along it, shown once the link is long enough. */
  linkText = fileMaySet(accessor<Link, string | number>(undefined, 'style'));
  /** The font size of a link's label, in CSS pixels at any zoom. */
  linkTextSize = numberAccessor<Link>(11, 'style');
  /** The colour of a link's label. */
  linkTextColor = fileMaySet(accessor<Link, ColorValue>(undefined, 'style'));
  /** Where labels compete for room, the highest priority wins; then nodes; then the widest link. */
  linkTextPriority = numberAccessor<Link>(0, 'style');
  /** How closely labels are packed in a crowded graph. 2 halves the room between them. */
  textDensity = number(1, 'style', 0.01, Infinity);
}

export type Options<N = Fields, L = Fields> = ValuesOf<LabelOptions<LiveNode<N>, LiveLink<N, L>>>;

/**
 * @cssprop --force-graph-halo-color - The halo around labels.
 */
export const entry: PluginEntry<Options> = {
  name: 'labels',
  options: new LabelOptions(),
  isWanted: (o) => o.nodeText || o.linkText,
  affectsBoxes: true,
};
