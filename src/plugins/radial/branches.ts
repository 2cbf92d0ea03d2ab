// Shows the hierarchy in the nodes themselves: a larger subtree has a larger node, and each branch has a colour.

import type { Hops } from '../../algorithms.js';
import { parseCssColor, type NodeStyle, type StyleInput } from '../../plugin.js';

/** Neighbours differ clearly, on a light page and on a dark one. */
const COLORS = ['#3b82d6', '#e8883a', '#2fa883', '#d1609b', '#8b6fd6', '#c2a322', '#2ba6c4', '#dd5f57', '#6fa83a'];
/** Of the leaves that belong to no branch. */
const LEAF_COLOR = '#6b8bb5';
/** The root's radius in graph units, for each node of its tree, and at least. A larger tree is seen from further away. */
const [ROOT_RADIUS, MIN_ROOT_RADIUS] = [0.045, 11];
/** How much larger the labels of a root and of its children are. */
const TEXT_SCALES = [1.45, 1.15];

export function showBranches(style: NodeStyle, { options, isSet, theme }: StyleInput, hops: Hops): void {
  const { components, center, parent, size, depth } = hops;
  const { color, radius, text } = style;
  if (text && !isSet('nodeTextSize'))
    text.size = text.size.map((own, node) => own * ((size[node] > 1 && TEXT_SCALES[depth[node]]) || 1));
  if (style.look) return;
  if (!isSet('nodeVal')) {
    style.radius = radius.map((own, node) => {
      const whole = size[center[node]];
      return Math.max(own, Math.max(MIN_ROOT_RADIUS, ROOT_RADIUS * whole) * Math.sqrt((size[node] - 1) / whole));
    });
  }
  if (options.nodeAutoColorBy || options.nodeColorScale || color.index.some(Boolean)) return;
  const css = [theme.text, ...COLORS, LEAF_COLOR];
  const index = new Uint32Array(size.length);
  let next = 0;
  for (const nodes of components) {
    for (const node of nodes.slice(1)) {
      // The trunk ends where the tree first divides.
      const isTrunk = !index[parent[node]] && size[node] === size[parent[node]] - 1 && size[node] > 1;
      index[node] =
        index[parent[node]] || (isTrunk ? 0 : size[node] > 1 ? 1 + (next++ % COLORS.length) : css.length - 1);
    }
  }
  style.color = { ...color, index, css, rgba: css.map((one) => parseCssColor(one)!) };
}
