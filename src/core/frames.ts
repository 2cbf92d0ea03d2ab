// The geometry of the groups' frames. Only a graph with groups loads it.

import { describe } from '../errors.js';
import { emptyBox, extendBox } from '../graph/geometry.js';
import { toCoordinate } from '../graph/live-objects.js';
import type { Positions } from '../layout/bodies.js';
import type { LayoutInput, LayoutResult, LayoutRoom } from '../layout/contract.js';
import { marginsOf, type Content, type GivenOutline, type GroupMargins } from '../route/group-frames.js';
import type { PluginHost } from './contract.js';
import { boxesOf } from './measure-helpers.js';
import { readPoint } from './route-store.js';

export { framesOf, routeBoxes } from '../route/group-frames.js';
export { partFrames } from '../route/part-frames.js';

const NO_ROOM: LayoutRoom = { zoom: 1 };

function readOutline({ outlines, titlePositions }: LayoutResult, group: number): GivenOutline | undefined {
  const outline = outlines![group];
  if (outline == null) return undefined;
  const center = titlePositions?.[group] && readPoint(titlePositions[group], () => `titlePositions[${group}]`);
  const title = center ? { x: center[0], y: center[1] } : undefined;
  if (Array.isArray(outline) && outline.length > 2) {
    const polygon = outline.map((point, i) => readPoint(point, () => `outlines[${group}][${i}]`));
    const box = emptyBox();
    for (const [x, y] of polygon) extendBox(box, x, y);
    return { box, polygon, title };
  }
  const [x0, y0, x1, y1] = ['x0', 'y0', 'x1', 'y1'].map((side) => toCoordinate(Object(outline)[side]));
  if (x0 <= x1 && y0 <= y1) return { box: { x0, y0, x1, y1 }, title };
  const expected = '{ x0, y0, x1, y1 } or three or more points';
  throw new Error(`outlines[${group}] of its result must be ${expected}, but is ${describe(outline)}.`);
}

/** The margins of a result whose nodes stand at `positions`. Throws unless each outline is usable. */
export function checkOutlines(result: LayoutResult, input: LayoutInput, positions: Positions): GroupMargins {
  const { groupTree: tree } = input;
  const outlines = tree.groups.map((_, group) => readOutline(result, group));
  return marginsOf({ tree, boxes: input.boxes!, room: result.room ?? NO_ROOM }, positions, outlines);
}

export function contentOf(host: PluginHost): Content {
  return { tree: host.scene.groupTree, boxes: boxesOf(host), room: host.layout.room ?? NO_ROOM };
}
