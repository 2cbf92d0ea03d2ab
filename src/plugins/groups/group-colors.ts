import { sum } from '../../algorithms.js';
import { parseCssColor, rgbaText, type GroupTree, type NodeStyle, type StyleInput } from '../../plugin.js';
import { ownColorOf, sizesOf } from './outlines.js';

/** A group with more than this share of the nodes would give most of the picture one colour. */
const DOMINANT = 0.75;

/** The outermost groups, and those inside a dominant one. Each comes after its parent. */
function coloredGroups(tree: GroupTree): GroupTree['groups'] {
  const { groups, groupOf, isAnchor } = tree;
  const sizes = sizesOf(tree);
  const total = sum(sizes.filter((_, i) => groups[i].parent < 0));
  const isDominant = (group: number): boolean => group < 0 || sizes[group] > DOMINANT * total;
  const hasOwnNodes = new Set(groupOf.filter((_, node) => !isAnchor[node]));
  return groups.filter(({ parent }, i) => isDominant(parent) && (!isDominant(i) || hasOwnNodes.has(i)));
}

/** Where nothing else colours the nodes, their groups do. */
export function colorByGroup(nodes: NodeStyle, input: StyleInput): void {
  const { options, autoColors, groupTree } = input;
  const { color, categories } = nodes;
  if (options.nodeAutoColorBy != null || nodes.scale || color.css.length > 1) return;
  const hasOwnColors = groupTree.groups.some((group) => ownColorOf(group, input));
  // A file's colours are fills for the outlines, on which nodes of the same colour would vanish.
  if (hasOwnColors && !options.groupColor) return;
  const repeats = new Map<unknown, number>();
  for (const group of hasOwnColors ? groupTree.groups : coloredGroups(groupTree)) {
    const { id, label } = group;
    const members = group.members.filter((node) => !groupTree.isAnchor[node]);
    const own = ownColorOf(group, input);
    if (!members.length || (hasOwnColors && !own)) continue;
    const css = own ? rgbaText(own) : autoColors.node.colorOf(id);
    // Two groups may have one title.
    const name = label || id;
    const count = (repeats.get(name) ?? 0) + 1;
    repeats.set(name, count);
    categories.set(count > 1 ? `${name} (${count})` : name, css);
    color.rgba.push(parseCssColor(css)!);
    const place = color.css.push(css) - 1;
    (color.categoryAt ??= new Map()).set(place, count > 1 ? `${name} (${count})` : name);
    for (const node of members) color.index[node] = place;
  }
}
