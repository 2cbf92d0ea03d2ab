// Turns a layout's input into the diagram that the steps work on. Labels have a size in CSS pixels and shapes one in graph
// units, so the diagram is designed for one zoom, and all is measured in pixels at that zoom.

import type { LiveNode, Sides } from '../../graph/types.js';
import { PLAIN_ZOOM, reachOf } from '../../measure/boxes.js';
import type { LayoutDirection, LayoutInput, LayoutRoom, LayoutSettings } from '../contract.js';
import { ASPECT, isHorizontal, sidesInFlow, sizeInFlow } from './direction.js';
import type { Diagram, Shape, Wishes } from './steps/types.js';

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
  const { nodes, nodeLabels, linkLabels, titles, linkEnds = [] } = input.boxes!;
  const { isDiagram, routing, rankGap, nodeGap, ranks = [], minLengths = [], ports = [] } = input.settings ?? {};
  const { zoom, labelSide } = roomFor(input);
  const columns = [nodes, nodeLabels, linkLabels, ...linkEnds].flatMap(({ width, height }) => [width, height]);
  const { groups, groupOf, isAnchor } = input.groupTree;
  const tree = [
    groupOf,
    isAnchor,
    titles.width,
    titles.height,
    groups.flatMap((group) => [group.parent, group.direction]),
  ];
  const settings = [zoom, nodeLabels.width.some(Boolean) && labelSide, isDiagram, routing, rankGap, nodeGap];
  return [...columns, ...tree, settings, ranks, minLengths, ...ports, sizeToFill(input) ?? []];
}

export const hasRules = ({ settings }: LayoutInput): unknown =>
  settings?.ranks ?? settings?.minLengths ?? settings?.ports;

/** The size that stacked leaves should fill, if the graph is about a forest, with too many leaves for one row. */
export function sizeToFill(input: LayoutInput): LayoutSettings['size'] {
  const { nodeCount, source, target, settings, direction, width, height } = input;
  const size = settings?.size;
  if (!size || source.length > 1.1 * nodeCount || input.groupTree.groups.length || hasRules(input)) return undefined;
  const degree = new Int32Array(nodeCount);
  for (const node of [...source, ...target]) degree[node]++;
  const axis = +isHorizontal(direction);
  const { zoom } = roomFor(input);
  const labels = input.boxes!.nodeLabels[axis ? 'height' : 'width'];
  const row = (axis ? height : width).reduce(
    (sum, own, i) => sum + (degree[i] === 1 ? own * zoom + labels[i] + 20 : 0),
    0,
  );
  return row > 1.15 * size[axis] ? size : undefined;
}

/** What the page asks of the whole. The steps divide by the space between ranks, so that is never 0. */
export function wishesOf({ settings = {} }: LayoutInput, { zoom }: LayoutRoom): Wishes {
  const { isDiagram, routing, rankGap, nodeGap } = settings;
  return {
    isDiagram,
    routing,
    rankGap: rankGap === undefined ? rankGap : rankGap * zoom || 0.01,
    nodeGap: nodeGap && nodeGap * zoom,
  };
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
  // A first picture takes its order from the pins.
  const across = (incremental ? [input.x, input.y] : [input.fx, input.fy])[+isHorizontal(direction)];
  return {
    nodeCount,
    source,
    target,
    seed,
    ...wishesOf(input, room),
    nodes: input.nodes.map((node, i) => ({
      ...shapeOf(input, room, i, direction),
      previousX: across[i],
      previousShift: rankShifts?.get(node) ?? 0,
    })),
    labels: Array.from(linkLabels.width, (width, i) =>
      width ? sizeInFlow(width, linkLabels.height[i], direction) : undefined,
    ),
    labelSide: isHorizontal(direction) ? -1 : 1,
    aspect: isHorizontal(direction) ? 1 / ASPECT : ASPECT,
  };
}
