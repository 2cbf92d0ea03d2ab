// Where the links of a sheet meet its nodes and its border.

import { clamp } from '../../../graph/math.js';
import { isotonicRegression } from '../../isotonic-regression.js';
import type { Shape } from '../steps/types.js';
import type { SheetGrid } from './grid.js';

/** The space between the ends of links on one side of a node, and from them to its corners. */
const [PORT_SPACING, CORNER] = [12, 5];
/** Between a node's label and a link that runs along it. */
const BESIDE_LABEL = 2.5;
/** The weight of what must not give way. */
const FIRM = 1e6;

/** By vertex, the shape of a node. Boxes and ports have none, since their links have their places already. */
export type Leaves = (Shape | undefined)[];

/** Whether a node's label lies ahead of it (`outward` 1) or behind it (−1), as it can in a group with its own flow. */
export const hasLabelAt = ({ top, bottom }: Shape, outward: number): boolean => outward * (bottom - top) > 1;

/** Moves the ports that lead to one node until they lie on both sides of it alike. */
export function centerPorts({ graph, spacing }: SheetGrid, leaves: Leaves, x: Float64Array): void {
  for (const [layer, { start, other }] of [
    [graph.layers[0], graph.below],
    [graph.layers.at(-1)!, graph.above],
  ] as const) {
    const goals = layer.map((port) => other[start[port]]);
    let packed = 0;
    const offsets = layer.map((port) => (packed += spacing[port]));
    const places = layer.map((port, i) => x[leaves[goals[i]] ? goals[i] : port] - offsets[i]);
    isotonicRegression(
      places,
      goals.map((goal) => (leaves[goal] ? 1 : FIRM)),
    );
    layer.forEach((port, i) => leaves[goals[i]] && (x[port] = places[i] + offsets[i]));
  }
}

/** Where links that lead `offsets` to the side meet a node, relative to its centre. The offsets must be sorted. */
function spread(node: Shape, offsets: number[], outward: number): number[] {
  if (hasLabelAt(node, outward)) {
    return offsets.map((offset) => (offset < -1 ? -node.left - BESIDE_LABEL : node.right + BESIDE_LABEL));
  }
  if (!node.isBox) return offsets.map(() => 0);
  const reach = Math.max(0, node.halfWidth - CORNER);
  const gaps = offsets.length - 1;
  const spacing = Math.min(PORT_SPACING, (2 * reach) / (gaps || 1));
  // A link that can run straight holds its place, and the others give way.
  const canRunStraight = offsets.map((offset) => Math.abs(offset) <= reach);
  const ports = offsets.map(
    (offset, i) => (canRunStraight[i] ? offset : clamp(offset / 4, -0.7 * reach, 0.7 * reach)) - i * spacing,
  );
  isotonicRegression(
    ports,
    canRunStraight.map((can) => (can ? FIRM : 1)),
  );
  return ports.map((port, i) => clamp(port, -reach, reach - gaps * spacing) + i * spacing);
}

/** By edge, its x on each rank from its tail to its head. */
export function findCourses({ graph, ports }: SheetGrid, leaves: Leaves, x: Float64Array): number[][] {
  const courses = ports.map(([tail, head], edge) => {
    const course = graph.chain(edge).map((vertex) => x[vertex]);
    course[0] += tail;
    course[course.length - 1] += head;
    return course;
  });
  for (const isTail of [true, false]) {
    const edgesAt = leaves.map((): number[] => []);
    graph.ranked.edges.forEach(({ tail, head }, edge) => edgesAt[isTail ? tail : head]?.push(edge));
    edgesAt.forEach((edges, vertex) => {
      if (!leaves[vertex]) return;
      const offsetOf = (edge: number): number => courses[edge].at(isTail ? 1 : -2)! - x[vertex];
      const offsets = edges.sort((a, b) => offsetOf(a) - offsetOf(b)).map(offsetOf);
      spread(leaves[vertex], offsets, isTail ? 1 : -1).forEach((port, i) => {
        const course = courses[edges[i]];
        course[isTail ? 0 : course.length - 1] = x[vertex] + port;
      });
    });
  }
  return courses;
}
