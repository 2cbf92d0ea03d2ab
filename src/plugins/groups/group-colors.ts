import { parseCssColor, type NodeStyle, type StyleInput } from '../../core/index.js';
import type { ShownGroup } from './group-picture.js';

/** Where nothing else colours the nodes, their groups do. */
export function colorByGroup(
  nodes: NodeStyle,
  { options, autoColors }: StyleInput,
  groups: readonly ShownGroup[],
): void {
  const { color, categories } = nodes;
  if (options.nodeAutoColorBy != null || options.nodeColorScale != null || color.css.length > 1) return;
  for (const { id, label, members } of groups) {
    const css = autoColors.node.colorOf(id);
    categories.set(label || id, css);
    color.rgba.push(parseCssColor(css)!);
    const place = color.css.push(css) - 1;
    for (const node of members) color.index[node] = place;
  }
}
