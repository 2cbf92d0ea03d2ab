import type { LiveNode } from '../../../plugin.js';
import type { Figure } from '../figure.js';

/** In a drawing, a node is a backdrop when a later one stands wholly on it. `sized` are the nodes with a given size. */
export function findBackdrops(
  nodes: readonly LiveNode[],
  figures: readonly Figure[],
  sized: readonly number[],
): number[] {
  const placed = nodes.filter(({ fx, fy }) => fx != null && fy != null).sort((a, b) => a.fx! - b.fx!);
  const order = new Map(placed.map(({ index }, at) => [index, at]));
  return sized.filter((i) => {
    const start = order.get(i);
    const [across, down] = figures[i].outline.extent(0);
    const reach = (other: LiveNode, axis: 'fx' | 'fy'): number => Math.abs(other[axis]! - nodes[i][axis]!);
    for (const step of start === undefined ? [] : [-1, 1]) {
      for (let at = start! + step; placed[at] && reach(placed[at], 'fx') < across; at += step) {
        const other = placed[at];
        if (other.index < i || reach(other, 'fy') >= down) continue;
        const [otherAcross, otherDown] = figures[other.index].outline.extent(0);
        if (reach(other, 'fx') + otherAcross < across && reach(other, 'fy') + otherDown < down) return true;
      }
    }
    return false;
  });
}
