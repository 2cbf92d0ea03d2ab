import { parseCssColor, type NodeStyle, type StyleInput } from '../../plugin.js';

/** Where nothing else colours the nodes, their groups do. */
export function colorByGroup(nodes: NodeStyle, { options, autoColors, groupTree }: StyleInput): void {
  const { color, categories } = nodes;
  if (options.nodeAutoColorBy != null || nodes.scale || color.css.length > 1) return;
  for (const { id, label, members } of groupTree.groups) {
    const css = autoColors.node.colorOf(id);
    categories.set(label || id, css);
    color.rgba.push(parseCssColor(css)!);
    const place = color.css.push(css) - 1;
    for (const node of members) color.index[node] = place;
  }
}
