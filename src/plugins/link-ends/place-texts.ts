// Puts each end's text next to its node, where it covers no other text and no other link that meets that node.

import { clamp, LinkPath, overlap, type Box, type LinkEnds, type Scene } from '../../plugin.js';
import { poseOf, type End, type Pose } from './pose.js';

/** At a node with more links than this, texts take their first place. */
const MAX_CROWD = 40;
/** How many places along the link are tried, on each side. */
const STEPS = 3;

export interface PlacedText {
  link: number;
  end: End;
  box: Box;
}

const boxAt = (x: number, y: number, width: number, height: number): Box => ({
  x0: x - width / 2,
  y0: y - height / 2,
  x1: x + width / 2,
  y1: y + height / 2,
});

/** The best first: on the side from which the link leans away, since it will not run there. */
function placesFor({ x, y, dx, dy }: Pose, [width, height]: number[], aside: number): Box[] {
  const isUpright = Math.abs(dy) > Math.abs(dx);
  const lean = isUpright ? dx : dy;
  const first = Math.abs(lean) > 0.15 ? -Math.sign(lean) : isUpright ? 1 : -1;
  return Array.from({ length: 2 * STEPS }, (_, i) => {
    const [side, step] = [i % 2 ? -first : first, i >> 1];
    const along = ((isUpright ? height : width) * (0.55 + step)) / Math.abs(isUpright ? dy : dx || 1);
    const drift = side === first ? step * height : along;
    return isUpright
      ? boxAt(x + dx * drift + side * (aside + width / 2), y + dy * along, width, height)
      : boxAt(x + dx * along, y + dy * drift + side * (aside + height / 2), width, height);
  });
}

function coversNode({ graph, nodes }: Scene, node: number, { x0, y0, x1, y1 }: Box): boolean {
  // The box has room around its text, so a point well inside it decides.
  const toward = (from: number, to: number, center: number): number =>
    clamp(center, 0.8 * from + 0.2 * to, 0.2 * from + 0.8 * to) - center;
  const [dx, dy] = [toward(x0, x1, graph.x[node]), toward(y0, y1, graph.y[node])];
  return nodes.look?.contains(node, dx, dy) ?? Math.hypot(dx, dy) < nodes.radius[node];
}

/** `unit` is the length of an arrow. */
export function placeTexts(scene: Scene, ends: LinkEnds, unit: number, region?: Box): PlacedText[] {
  const { graph, links } = scene;
  const path = new LinkPath(scene);
  const poseAt = (link: number, end: End): Pose => poseOf(path.at(link), path.exposedRange(), end, unit);
  const nodeAt = (link: number, end: End): number => (end ? graph.target : graph.source)[link];
  const taken = new Map<number, Box[]>();
  const takenAt = (node: number): Box[] => {
    if (taken.has(node)) return taken.get(node)!;
    const { start, link } = graph.adjacency;
    const own = graph.degree(node) > MAX_CROWD ? [] : [...link.subarray(start[node], start[node + 1])];
    const stubs = own.flatMap((i) =>
      ([0, 1] as const).flatMap((end) => {
        if (nodeAt(i, end) !== node || !links.visible[i]) return [];
        const { x, y, dx, dy } = poseAt(i, end);
        const side = Math.max(0.8 * ends.markerSize(i, end)[1], unit / 8);
        return [0.3, 0.8, 1.3].map((share) => boxAt(x + dx * share * unit, y + dy * share * unit, side, side));
      }),
    );
    return taken.set(node, stubs).get(node)!;
  };

  const placed: PlacedText[] = [];
  for (const link of links.visible.keys()) {
    if (region && !path.at(link).mayTouch(region)) continue;
    for (const end of links.visible[link] && links.custom?.modes[link] !== 'replace' ? ([0, 1] as const) : []) {
      const size = ends.textSize(link, end);
      if (!size[0]) continue;
      const node = nodeAt(link, end);
      const arrowWidth = end && links.arrows?.length[link] ? 0.6 * unit : 0;
      const places = placesFor(
        poseAt(link, end),
        size,
        Math.max(ends.markerSize(link, end)[1], arrowWidth, unit / 4) / 2,
      );
      const others = [...takenAt(node), ...(placed.at(-1)?.link === link ? [placed.at(-1)!.box] : [])];
      const isFree = (place: Box): boolean =>
        !coversNode(scene, node, place) && !others.some((other) => overlap(place, other));
      const box = places.find(isFree) ?? places[0];
      if (graph.degree(node) <= MAX_CROWD) takenAt(node).push(box);
      placed.push({ link, end, box });
    }
  }
  return placed;
}
