import { emptyBox, extendBox } from '../graph/geometry.js';
import type { Box } from '../graph/types.js';
import type { LayoutRoom } from '../layout/contract.js';
import { reachOf, type Boxes } from '../measure/boxes.js';
import type { Scene } from '../style/scene.js';
import { LinkPath } from './link-path.js';

/**
 * The box around some members of one group where they are now, their labels, and the links within the group, in graph
 * units. Undefined unless the layout has left room for one.
 */
export function groupBox(
  scene: Scene,
  boxes: Boxes,
  { zoom, labelSide, groupPadding }: LayoutRoom,
  members: readonly number[],
): Box | undefined {
  if (!groupPadding) return undefined;
  const { x, y, source, adjacency } = scene.graph;
  const { groupOf } = scene.groupTree;
  const group = groupOf[members[0]];
  const path = new LinkPath(scene);
  const box = emptyBox();
  for (const node of members) {
    const { left, right, top, bottom } = reachOf(boxes, node, zoom, labelSide);
    extendBox(box, x[node] - left / zoom, y[node] - top / zoom);
    extendBox(box, x[node] + right / zoom, y[node] + bottom / zoom);
    for (let at = adjacency.start[node]; at < adjacency.start[node + 1]; at++) {
      const link = adjacency.link[at];
      const isInner = source[link] === node && groupOf[adjacency.neighbor[at]] === group;
      const route = isInner && scene.links.visible[link] && path.at(link).route;
      if (!route) continue;
      extendBox(box, route.box.x0, route.box.y0);
      extendBox(box, route.box.x1, route.box.y1);
      if (!route.label) continue;
      const { width, height } = boxes.linkLabels;
      extendBox(box, route.label.x, route.label.y, width[link] / 2 / zoom, height[link] / 2 / zoom);
    }
  }
  const { left, right, top, bottom } = groupPadding;
  const forTitle = Math.max(0, (boxes.titles.width[group] ?? 0) - (box.x1 - box.x0) * zoom - left - right) / 2;
  return {
    x0: box.x0 - (left + forTitle) / zoom,
    x1: box.x1 + (right + forTitle) / zoom,
    y0: box.y0 - top / zoom,
    y1: box.y1 + bottom / zoom,
  };
}
