import { parseCssColor, type NodeStyle, type StyleInput } from '../../plugin.js';

/** Where nothing else colours the nodes, their groups do. */
export function colorByGroup(nodes: NodeStyle, { options, autoColors, groupTree }: StyleInput): void {
  const { color, categories } = nodes;
  if (options.nodeAutoColorBy != null || nodes.scale || color.css.length > 1) return;
  const repeats = new Map<unknown, number>();
  for (const { id, label, members } of groupTree.groups) {
    const css = autoColors.node.colorOf(id);
    // Two groups may have one title.
    const name = label || id;
    const count = (repeats.get(name) ?? 0) + 1;
    repeats.set(name, count);
    categories.set(count > 1 ? `${name} (${count})` : name, css);
    color.rgba.push(parseCssColor(css)!);
    const place = color.css.push(css) - 1;
    for (const node of members) color.index[node] = place;
  }
}
