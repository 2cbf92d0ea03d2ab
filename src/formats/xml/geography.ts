import type { GraphBuilder } from '../builder.js';
import { setPosition } from '../appearance.js';
import { SPREAD_SPACING } from '../looks.js';
import type { Fields } from '../records.js';
import { inSteps, type Steps } from '../../steps.js';
import { toDecimal } from '../values.js';

/** The builder keeps a coordinate that is text as `x_` or `y_`. */
function coordinatesOf(node: Fields): number[] {
  return ['x', 'y'].map(
    (axis) => node[axis] ?? toDecimal(typeof node[`${axis}_`] === 'string' ? node[`${axis}_`] : ''),
  );
}

/**
 * OSMnx writes a street network's every attribute as text, with longitude and latitude, or metres, in `x` and `y`.
 * Such a graph is pinned as a map, with north up. A street's `width` is in metres, so it moves to `width_`.
 */
export function* placeOnMap({ nodes: byId, links }: GraphBuilder, hasCrs: boolean): Steps {
  const nodes = [...byId.values()];
  if (!nodes.length || nodes[0].fx !== undefined || (!hasCrs && nodes[0].x_ === undefined)) return;
  const points: number[][] = [];
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  yield* inSteps(nodes.length, (i) => {
    const [x, y] = (points[i] = coordinatesOf(nodes[i]));
    [west, east, south, north] = [Math.min(west, x), Math.max(east, x), Math.min(south, y), Math.max(north, y)];
  });
  const isDegrees = west >= -180 && east <= 180 && south >= -90 && north <= 90;
  // A degree of longitude shrinks towards the poles.
  const aspect = isDegrees ? Math.cos(((south + north) / 2) * (Math.PI / 180)) : 1;
  const extent = Math.max((east - west) * aspect, north - south);
  if (!(extent > 0 && extent < Infinity)) return;
  // Crossings bunch up, so a map needs more room than an even layout.
  const scale = (2 * SPREAD_SPACING * Math.sqrt(nodes.length)) / extent;
  yield* inSteps(nodes.length, (i) => {
    const [x, y] = points[i];
    setPosition(nodes[i], (x - (west + east) / 2) * aspect * scale, (y - (south + north) / 2) * scale, 'up');
  });
  yield* inSteps(links.length, (i) => {
    if (links[i].width === undefined) return;
    links[i].width_ = links[i].width;
    delete links[i].width;
  });
}
