import type { NestingForce } from '../../algorithms.js';
import { centroid, membersOf, type Graph, type GroupTree, type PluginHost, type Point } from '../../plugin.js';

export type Homes = NonNullable<ConstructorParameters<typeof NestingForce>[2]['homes']>;

interface Grouped {
  graph: Graph;
  tree: GroupTree;
}

/** How far the members of the groups that have just collapsed reached. By that much, the rest may close up. */
function roomFreed(before: Graph, { graph, tree }: Grouped): number {
  const old = new Set(before.nodes);
  let squares = 0;
  for (const { hidden, members } of tree.groups) {
    const node = graph.nodes[members[0]];
    if (!hidden || old.has(node)) continue;
    // Members that were hidden already are shown by a group's node, which lies among them.
    const center = centroid(membersOf(node)!);
    const squareOf = ({ x, y }: Point): number => (x - center.x) ** 2 + (y - center.y) ** 2 || 0;
    squares += membersOf(node)!.reduce((most, member) => Math.max(most, squareOf(member)), 0);
  }
  return Math.sqrt(squares);
}

/**
 * Where the nodes that stay should remain, after a collapse, an expansion or growth. Other changes hold none. The result
 * reads the positions when it is called, since the nodes may first glide back to an earlier picture.
 */
export function homesAfter(
  before: Grouped,
  now: Grouped,
  toggled: boolean,
  serial: number,
  layout: PluginHost['layout'],
): (() => Homes) | undefined {
  const { graph, tree } = now;
  if (!toggled && graph.nodeCount <= before.graph.nodeCount) return undefined;
  // In a graph that grows, nodes outside all groups follow their links as usual.
  const held = before.graph.nodes.filter(
    (node) => graph.hasNode(node) && !layout.awaitsPlace(node.index) && (toggled || tree.groupOf[node.index] >= 0),
  );
  const leash = roomFreed(before.graph, now);
  const columnOf = (axis: 'x' | 'y'): Float64Array => {
    const column = new Float64Array(graph.nodeCount).fill(NaN);
    for (const node of held) column[node.index] = node[axis];
    return column;
  };
  let homes: Homes | undefined;
  return () => (homes ??= { x: columnOf('x'), y: columnOf('y'), leash, byGroup: !toggled, serial });
}
