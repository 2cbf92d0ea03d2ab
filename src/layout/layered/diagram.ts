// Turns a layout's input into the diagram that the steps work on. Labels have a size in CSS pixels and shapes one in graph
// units, so the diagram is designed for one zoom, and all is measured in pixels at that zoom.

import type { Sides } from '../../graph/types.js';
import { reachOf } from '../../measure/boxes.js';
import type { LayoutInput, LayoutRoom } from '../contract.js';
import { isHorizontal, sidesInFlow, sizeInFlow } from './direction.js';
import type { Diagram, DiagramNode } from './steps/types.js';

/** The zoom for plain nodes with labels beside them. */
const PLAIN_ZOOM = 1.5;
/** A small diagram is shown at most this much larger than it was designed. */
const MAX_ENLARGEMENT = 1.6;
const GROUP_PADDING: Sides = { left: 12, right: 12, top: 22, bottom: 12 };
/** How far a group's title reaches above its box. */
const TITLE_OVERHANG = 14;
/** The shape of a typical screen. The element's own would make the picture depend on its size. */
const ASPECT = 1.6;

export function roomFor(input: LayoutInput): LayoutRoom {
  const { direction } = input;
  const boxes = input.boxes!;
  const zoom = boxes.textZoom ?? PLAIN_ZOOM;
  // Unless the page has chosen, labels stand where no link runs.
  const labelSide = boxes.labelSide ?? (isHorizontal(direction) ? 'bottom' : 'right');
  return { zoom, maxZoom: MAX_ENLARGEMENT * zoom, labelSide, groupPadding: GROUP_PADDING };
}

/** Lists that differ whenever the diagram of one graph would. */
export function sizesOf(input: LayoutInput): ArrayLike<unknown>[] {
  const { nodes, nodeLabels, linkLabels, titles } = input.boxes!;
  const { zoom, labelSide } = roomFor(input);
  const columns = [nodes, nodeLabels, linkLabels].flatMap(({ width, height }) => [width, height]);
  return [...columns, titles.width, input.groupTree.groupOf, [zoom, nodeLabels.width.some(Boolean) && labelSide]];
}

/** Without a previous picture. */
export function diagramOf(input: LayoutInput, room: LayoutRoom): Diagram {
  const { nodeCount, source, target, direction, seed } = input;
  const boxes = input.boxes!;
  const { groupOf } = input.groupTree;
  const { linkLabels, titles } = boxes;
  const nodeAt = (i: number): DiagramNode => {
    const half = sizeInFlow((boxes.nodes.width[i] / 2) * room.zoom, (boxes.nodes.height[i] / 2) * room.zoom, direction);
    const { left, right, top, bottom } = sidesInFlow(reachOf(boxes, i, room.zoom, room.labelSide), direction);
    return {
      left,
      right,
      top,
      bottom,
      halfWidth: half.width,
      halfHeight: half.height,
      isBox: half.height > 0 && !!boxes.fillsBox[i],
      group: groupOf[i],
      previousX: NaN,
      previousShift: 0,
    };
  };
  const padding = sidesInFlow({ ...GROUP_PADDING, top: GROUP_PADDING.top + TITLE_OVERHANG }, direction);
  return {
    nodeCount,
    source,
    target,
    seed,
    nodes: Array.from({ length: nodeCount }, (_, i) => nodeAt(i)),
    labels: Array.from(linkLabels.width, (width, i) =>
      width ? sizeInFlow(width, linkLabels.height[i], direction) : undefined,
    ),
    groups: Array.from(titles.width, (width) => ({
      ...padding,
      ...sizeInFlow(width - GROUP_PADDING.left - GROUP_PADDING.right, 0, direction),
    })),
    labelSide: isHorizontal(direction) ? -1 : 1,
    aspect: isHorizontal(direction) ? 1 / ASPECT : ASPECT,
  };
}
