import { emptyBox, extendBox } from '../graph/geometry.js';
import { clamp } from '../graph/math.js';
import type { Box, LiveNode } from '../graph/types.js';
import type { View } from '../graph/viewport.js';
import type { Scene } from '../style/scene.js';
import type { PluginHost } from './contract.js';

/** In CSS pixels, between a shaped node's outline and the edge of the room. */
const CLEARANCE = 8;
/** A node that is revealed comes this many CSS pixels inside the free room. */
const MARGIN = 60;
const GLIDE_MS = 400;

/**
 * The view nearest to `view` that has these nodes inside `room`, with their centres at least `margin` from its edges.
 * `room` is in CSS pixels from the element's centre. The zoom only falls, and only where the nodes lie too far apart.
 */
function viewThatShows(scene: Scene, nodes: readonly LiveNode[], view: View, room: Box, margin: number): View {
  const { look } = scene.nodes;
  const centers = emptyBox();
  const extent = { x: 0, y: 0 };
  for (const { x, y, index } of nodes) {
    const [width, height] = look?.extent(index) ?? [0, 0];
    extendBox(centers, x, y);
    extent.x = Math.max(extent.x, width);
    extent.y = Math.max(extent.y, height);
  }
  const free = (axis: 'x' | 'y'): number => {
    const size = Math.max(2, room[`${axis}1`] - room[`${axis}0`]);
    const around = Math.max(margin, extent[axis] * view.k + CLEARANCE);
    return size - 2 * Math.min(around, size / 4);
  };
  const span = (axis: 'x' | 'y'): number => centers[`${axis}1`] - centers[`${axis}0`];
  const k = Math.min(view.k, free('x') / span('x'), free('y') / span('y'));
  const along = (axis: 'x' | 'y'): number => {
    const middle = (room[`${axis}0`] + room[`${axis}1`]) / 2;
    const reach = free(axis) / 2;
    return clamp(view[axis], centers[`${axis}1`] - (middle + reach) / k, centers[`${axis}0`] - (middle - reach) / k);
  };
  return { k, x: along('x'), y: along('y') };
}

/** Glides no further than it must to bring these nodes into the room that the panels leave. */
export function reveal(
  { view, viewport, scene }: Pick<PluginHost, 'view' | 'viewport' | 'scene'>,
  nodes: readonly LiveNode[],
  ms = GLIDE_MS,
): void {
  const { camera } = view;
  const { following } = camera;
  const { width, height } = viewport;
  const shown = nodes.filter((node) => scene.graph.hasNode(node));
  if (!shown.length || !width || view.isFitted) return;
  const { top, right, bottom, left } = view.insets;
  const room = { x0: left - width / 2, y0: top - height / 2, x1: width / 2 - right, y1: height / 2 - bottom };
  const now = camera.destination;
  // A view that is held where it was fitted has nodes close to its edges.
  const goal = viewThatShows(scene, shown, now, room, following ? 0 : MARGIN);
  if (goal.k === now.k && Math.hypot(goal.x - now.x, goal.y - now.y) * now.k < 1) return;
  view.moveTo(goal, ms, true);
  camera.following = following;
}
