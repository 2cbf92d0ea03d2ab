import type { Graph } from '../../graph/graph.js';
import type { Frame, Scene } from '../../style/scene.js';

/** With fewer nodes and links, skipping a painter's calls saves too little to be worth a download. */
const MANY_PAINTED_ITEMS = 150;

export const sizeOf = (graph: Graph): number => graph.nodeCount + graph.links.length;

export const hasPainters = ({ nodes, links }: Scene): boolean => !!(nodes.custom ?? links.custom);

/** Whether the shapes would cost the canvas more than a bitmap of its size does. */
export function isHeavy({ scene, viewport, pixelRatio }: Frame): boolean {
  // Under a painter the bitmap is made anew for each move of the view, so it pays only for more shapes.
  const pixelsPerShape = hasPainters(scene) ? 800 : 4000;
  return sizeOf(scene.graph) > 500 + (viewport.width * viewport.height * pixelRatio ** 2) / pixelsPerShape;
}

export function paintsMany(scene: Scene): boolean {
  return hasPainters(scene) && sizeOf(scene.graph) >= MANY_PAINTED_ITEMS;
}
