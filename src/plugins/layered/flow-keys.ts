// The arrow keys follow the links along the flow, and the rank across it.

import { visibleNeighbors, type LiveNode, type PluginHost } from '../../plugin.js';

type Axis = 'x' | 'y';

const KEYS: Record<string, [Axis, sign: number]> = {
  arrowleft: ['x', -1],
  arrowright: ['x', 1],
  arrowup: ['y', -1],
  arrowdown: ['y', 1],
};
/** Nodes that are closer along the flow than this, in graph units, share a rank. */
const SAME_RANK = 1;

function nearest(nodes: LiveNode[], distanceOf: (node: LiveNode) => number): LiveNode | undefined {
  return nodes.length ? nodes.reduce((a, b) => (distanceOf(b) < distanceOf(a) ? b : a)) : undefined;
}

export function addFlowKeys(host: PluginHost, isActive: () => boolean): void {
  /** The last step along a link. The opposite key retraces it. */
  let last: { from: LiveNode; to: LiveNode } | undefined;

  function alongFlow(node: LiveNode, axis: Axis, sign: number): LiveNode | undefined {
    const { scene } = host;
    const linked = visibleNeighbors(scene, node.index).map((i) => scene.graph.nodes[i]);
    const ahead = linked.filter((other) => (other[axis] - node[axis]) * sign > SAME_RANK);
    const back = last?.to === node && ahead.includes(last.from) ? last.from : undefined;
    const next = back ?? nearest(ahead, ({ x, y }) => Math.hypot(x - node.x, y - node.y));
    if (next) last = { from: node, to: next };
    else if (linked.length === 1) {
      // In a column of leaves, the next is a sibling.
      const siblings = visibleNeighbors(scene, linked[0].index).map((i) => scene.graph.nodes[i]);
      const later = siblings.filter((other) => (other[axis] - node[axis]) * sign > SAME_RANK);
      if (later.length) return nearest(later, ({ x, y }) => Math.hypot(x - node.x, y - node.y));
    }
    // Where the links end, the focus stays. A node without links leaves the step to the usual search.
    return next ?? (linked.length ? node : undefined);
  }

  function acrossFlow(node: LiveNode, axis: Axis, sign: number): LiveNode | undefined {
    const { graph, nodes } = host.scene;
    const flow = axis === 'x' ? 'y' : 'x';
    const beside = graph.nodes.filter(
      (other, i) =>
        nodes.visible[i] && Math.abs(other[flow] - node[flow]) < SAME_RANK && (other[axis] - node[axis]) * sign > 0,
    );
    return nearest(beside, (other) => other[axis] * sign);
  }

  for (const [key, [axis, sign]] of Object.entries(KEYS)) {
    host.addKey({
      key,
      run(node) {
        if (!node || !isActive()) return false;
        const isAlong = (axis === 'x') === ['lr', 'rl'].includes(host.options.layoutDirection);
        const next = (isAlong ? alongFlow : acrossFlow)(node, axis, sign);
        if (next) host.keyboard.focus(next);
        return !!next;
      },
    });
  }
}
