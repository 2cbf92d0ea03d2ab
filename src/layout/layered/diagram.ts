// Turns a layout's input into the diagram that the steps work on. Labels have a size in CSS pixels and shapes one in graph
// units, so the diagram is designed for one zoom, and all is measured in pixels at that zoom.

import type { LiveNode, Sides } from '../../graph/types.js';
import { reachOf } from '../../measure/boxes.js';
import type { LayoutDirection, LayoutInput, LayoutRoom } from '../contract.js';
import { ASPECT, isHorizontal, sidesInFlow, sizeInFlow } from './direction.js';
import type { Diagram, Shape } from './steps/types.js';

/** The zoom for plain nodes with labels beside them. */
const PLAIN_ZOOM = 1.5;
/** A small diagram is shown at most this much larger than it was designed. */
const MAX_ENLARGEMENT = 1.6;
const GROUP_PADDING: Sides = { left: 12, right: 12, top: 22, bottom: 12 };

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
  const { groups, groupOf, isAnchor } = input.groupTree;
  const tree = [
    groupOf,
    isAnchor,
    titles.width,
    titles.height,
    groups.flatMap((group) => [group.parent, group.direction]),
  ];
  return [...columns, ...tree, [zoom, nodeLabels.width.some(Boolean) && labelSide, input.settings?.routing]];
}

export function shapeOf(input: LayoutInput, room: LayoutRoom, node: number, direction: LayoutDirection): Shape {
  const boxes = input.boxes!;
  const { width, height } = boxes.nodes;
  const half = sizeInFlow((width[node] / 2) * room.zoom, (height[node] / 2) * room.zoom, direction);
  return {
    ...sidesInFlow(reachOf(boxes, node, room.zoom, room.labelSide), direction),
    halfWidth: half.width,
    halfHeight: half.height,
    isBox: half.height > 0 && !!boxes.fillsBox[node],
  };
}

/** Of a graph without groups. `rankShifts` are those of the previous picture. */
export function diagramOf(input: LayoutInput, room: LayoutRoom, rankShifts?: WeakMap<LiveNode, number>): Diagram {
  const { nodeCount, source, target, direction, seed, incremental } = input;
  const { linkLabels } = input.boxes!;
  return {
    nodeCount,
    source,
    target,
    seed,
    routing: input.settings?.routing,
    nodes: input.nodes.map((node, i) => ({
      ...shapeOf(input, room, i, direction),
      previousX: incremental ? (isHorizontal(direction) ? input.y : input.x)[i] : NaN,
      previousShift: rankShifts?.get(node) ?? 0,
    })),
    labels: Array.from(linkLabels.width, (width, i) =>
      width ? sizeInFlow(width, linkLabels.height[i], direction) : undefined,
    ),
    labelSide: isHorizontal(direction) ? -1 : 1,
    aspect: isHorizontal(direction) ? 1 / ASPECT : ASPECT,
  };
}
