import { emptyBox, extendBox } from '../graph/geometry.js';
import type { Box, LiveNode } from '../graph/types.js';
import { LinkPath } from '../route/link-path.js';
import type { Scene } from '../style/scene.js';

/** The box around the nodes that pass `filter`, or by default the visible ones. Null when there are none. */
export function nodeBounds({ graph, nodes }: Scene, filter?: (node: LiveNode) => unknown): Box | null {
  const box = emptyBox();
  for (let i = 0; i < graph.nodeCount; i++) {
    if (!(filter ? filter(graph.nodes[i]) : nodes.visible[i])) continue;
    if (nodes.look) extendBox(box, graph.x[i], graph.y[i], ...nodes.look.extent(i));
    else extendBox(box, graph.x[i], graph.y[i], nodes.radius[i]);
  }
  return box.x0 <= box.x1 ? box : null;
}

/** The box around the visible nodes, and the curves and loops that reach past them. */
export function sceneBounds(scene: Scene): Box | null {
  const box = nodeBounds(scene);
  const { curvature, routes, visible } = scene.links;
  if (!box || !(curvature || routes)) return box;
  const path = new LinkPath(scene);
  for (let i = 0; i < visible.length; i++) {
    if (!(curvature?.[i] || routes?.[i]) || !visible[i]) continue;
    if (path.at(i).route) {
      extendBox(box, path.x1, path.y1);
      extendBox(box, path.x2, path.y2);
      continue;
    }
    for (const t of [0.25, 0.5, 0.75]) {
      const { x, y } = path.point(t);
      extendBox(box, x, y);
    }
  }
  return box;
}
