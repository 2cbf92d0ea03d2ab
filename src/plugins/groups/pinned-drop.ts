// What a drop lands on gives way, but pinned nodes cannot. So a drop among those slides back until the nesting is true.

import { extentOf, isPinned, overlap, type LiveNode, type PluginHost, type Point, type Scene } from '../../plugin.js';
import type { GroupPicture } from './group-picture.js';
import { boxHull, hullsOf, outlineOf, type Hull } from './hull.js';
import type { Options } from './index.js';

const STEPS = 24;
/** The gaps to leave between hulls, in graph units, for their free members and their pills. The widest that fits counts. */
const GAPS = [24, 8, 0];

/** Whether one side of the convex polygon `a` has all of `b` beyond it. */
function separates(a: readonly number[][], b: readonly number[][]): boolean {
  return a.some(([x0, y0], i) => {
    const [x1, y1] = a.at(i - 1)!;
    const sideOf = ([x, y]: number[]): number => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
    const inward = Math.sign(a.reduce((sum, point) => sum + sideOf(point), 0));
    return b.every((point) => sideOf(point) * inward <= 0);
  });
}

function collide(a: Hull | undefined, b: Hull | undefined, gap: number): boolean {
  if (!a || !b) return false;
  const { x0, y0, x1, y1 } = a.box;
  const box = { x0: x0 - gap, y0: y0 - gap, x1: x1 + gap, y1: y1 + gap };
  if (!overlap(box, b.box)) return false;
  const [first, second] = [outlineOf({ ...a, box, radius: a.radius + gap }), outlineOf(b)];
  return !separates(first, second) && !separates(second, first);
}

function shapeOf({ graph, nodes }: Scene, node: number): Hull {
  const [across, down] = extentOf(nodes, node);
  const [x, y] = [graph.x[node], graph.y[node]];
  return boxHull({ x0: x - across, y0: y - down, x1: x + across, y1: y + down });
}

/** Returns a test of whether a moved node, or a group around one, now overlaps a sibling that cannot give way. */
function blockageOf(scene: Scene, picture: GroupPicture, moved: readonly LiveNode[]): (gap: number) => boolean {
  const { groups, groupOf } = scene.groupTree;
  const pinned = scene.nodes.visible.map((visible, i) => visible & +isPinned(scene.graph.nodes[i]));
  const ofPins = { ...scene, nodes: { ...scene.nodes, visible: pinned } };
  const isMoved = new Set(moved.map(({ index }) => index));
  const holds = (test: (node: number) => unknown): number[] =>
    [...groups.keys()].filter((i) => groups[i].members.some(test));
  // What gives way inside a box widens that, which may then run into pins outside it.
  const hasOtherPins = pinned.some((pin, node) => pin && !isMoved.has(node));
  const isTight = hasOtherPins && !!picture.outlinesOf(scene).all[0]?.title;
  const changed = holds((node) => isMoved.has(node));
  const withPins = new Set(holds((node) => pinned[node]));
  const fixed = [...groups.keys()].filter((i) => withPins.has(i) || (isTight && groups[i].parent >= 0));
  const loose = [...pinned.keys()].filter((i) => pinned[i] || (isTight && groupOf[i] >= 0 && scene.nodes.visible[i]));
  return (gap) => {
    const outlines = picture.outlinesOf(scene);
    // A box gives way as a whole, and a hull as far as its pins.
    const hulls = outlines.all[0]?.title ? groups.map((_, i) => outlines.of(i)?.hull) : hullsOf(ofPins);
    const hits = (hull: Hull | undefined, parent: number, own = -1): boolean =>
      fixed.some((other) => other !== own && groups[other].parent === parent && collide(hull, hulls[other], gap));
    return (
      [...isMoved].some((node) => pinned[node] && hits(shapeOf(scene, node), groupOf[node])) ||
      changed.some((group) => {
        const { parent } = groups[group];
        const covers = (node: number): boolean =>
          groupOf[node] === parent && collide(hulls[group], shapeOf(scene, node), gap);
        return hits(hulls[group], parent, group) || loose.some(covers);
      })
    );
  };
}

/** Call when the user has dragged these nodes by `translate`, and has let go. */
export function settleDrop(
  host: PluginHost<Options>,
  picture: GroupPicture,
  nodes: readonly LiveNode[],
  translate: Point,
): void {
  const { scene, layout } = host;
  const moved = nodes.filter((node) => scene.graph.hasNode(node));
  if (!scene.groupTree.groups.length || !moved.some(isPinned)) return;
  const places = moved.map(({ x, y }) => ({ x, y }));
  const isBlocked = blockageOf(scene, picture, moved);
  const moveBack = (share: number): void => {
    moved.forEach((node, i) => {
      node.x = places[i].x - share * translate.x;
      node.y = places[i].y - share * translate.y;
      if (node.fx != null) node.fx = node.x;
      if (node.fy != null) node.fy = node.y;
    });
    layout.nodesMoved();
  };
  const gaps = picture.outlinesOf(scene).all[0]?.title ? [0] : GAPS;
  if (!isBlocked(gaps[0])) return;
  moveBack(1);
  // Where the nesting was false before, the drag is not to blame.
  const gap = gaps.find((gap) => !isBlocked(gap));
  for (let step = 0; step <= STEPS; step++) {
    moveBack(step / STEPS);
    if (gap === undefined || !isBlocked(gap)) break;
  }
  layout.drop(moved);
}
