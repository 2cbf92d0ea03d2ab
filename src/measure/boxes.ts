// The boxes of nodes, labels and groups' titles, as columns.

import type { TreeGroup } from '../graph/group-tree.js';
import type { Sides } from '../graph/types.js';
import type { LabelSide, NodeStyle, Scene, TextStyle } from '../style/scene.js';
import type { Typesetter } from './typesetter.js';

/** The halo around a label's letters, in CSS pixels. */
export const HALO = 1.75;
/** Between a node and its label, in CSS pixels. */
export const TEXT_GAP = 2;
/** The zoom for which a diagram is designed where no text in its nodes decides that. */
export const PLAIN_ZOOM = 1.5;
/** A box of text reads like a label when the radius that its node would have as a disc is this many pixels. */
const TEXT_BOX_RADIUS = 10.5;
/** A group's title, in CSS pixels. `control` is the room before its text, for the sign that collapses the group. */
export const TITLE = { fontSize: 13, control: 19, maxLines: 40 };
/** The width at which a title breaks into lines, in multiples of its font size. */
export const MAX_TITLE_WIDTH = 18;

/** Both are 0 where there is nothing. */
export interface Sizes {
  width: Float64Array;
  height: Float64Array;
}

export interface Boxes {
  /** By node, the size of its outline in graph units. */
  nodes: Sizes;
  /** By node, 1 where its outline reaches into the corners of that size, as a box of text does. */
  fillsBox: Uint8Array;
  /** By node, in CSS pixels. */
  nodeLabels: Sizes;
  /** By link, in CSS pixels. */
  linkLabels: Sizes;
  /** By link, the room that markers and texts need at its source and at its target, in graph units. Absent without any. */
  linkEnds?: [source: Sizes, target: Sizes];
  /** By group, in CSS pixels, with the control that collapses it. */
  titles: Sizes;
  /** The side of their nodes on which the page wants labels, if it has said. */
  labelSide?: LabelSide;
  /** See `textZoomOf`. */
  textZoom?: number;
}

type Size = readonly [width: number, height: number];

/** Half the width and half the height of a node's outline. */
export function extentOf({ look, radius }: NodeStyle, node: number): [number, number] {
  return look?.extent(node) ?? [radius[node], radius[node]];
}

export function sizesFrom(count: number, sizeOf: (index: number) => Size | undefined): Sizes {
  const sizes = { width: new Float64Array(count), height: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    const size = sizeOf(i);
    if (!size) continue;
    sizes.width[i] = size[0];
    sizes.height[i] = size[1];
  }
  return sizes;
}

/** Whether a node or a link has a label. A node that holds its text needs none. */
export function hasLabel(style: Scene['nodes' | 'links'], index: number): boolean {
  const { text, visible } = style;
  if (!text?.content[index] || !text.size[index] || !visible[index]) return false;
  return !('look' in style && style.look?.holdsText?.(index));
}

export function labelSize(
  { content, size, maxLines }: TextStyle,
  index: number,
  typesetter: Typesetter,
): [width: number, height: number] {
  const { width, height } = typesetter.set(content[index], maxLines);
  return [width * size[index] + 2 * HALO, height * size[index] + HALO];
}

/** A box that holds the marker, however it is turned, and the text beside it. */
function roomAtEnds({ ends, visible }: Scene['links'], end: 0 | 1): Sizes {
  return sizesFrom(visible.length, (i) => {
    const [length] = ends!.markerSize(i, end);
    const [width, height] = ends!.textSize(i, end);
    return [Math.max(length, width), Math.max(length, height)];
  });
}

/** The zoom at which the text in boxes is as large as labels are. Undefined where most nodes hold none, unless it is a diagram. */
export function textZoomOf({ graph, nodes: { look } }: Pick<Scene, 'graph' | 'nodes'>): number | undefined {
  const radii = look?.plainRadius?.filter((_, i) => look.holdsText?.(i)).sort() ?? [];
  // The smaller boxes should be readable too. A diagram's author has made them small on purpose.
  const radius =
    (look?.isDiagram || 2 * radii.length >= graph.nodeCount) && radii[radii.length >> (look?.isDiagram ? 1 : 2)];
  return radius ? TEXT_BOX_RADIUS / radius : undefined;
}

/** Whether the node of a collapsed group shows the group's name. */
export function showsName({ label, members: [node] }: TreeGroup, { text, look }: NodeStyle): boolean {
  return !!look?.holdsText?.(node) || text?.content[node] === label;
}

/** A collapsed group adds how many nodes it hides, and leaves out a name that its node shows. */
export function titleOf(group: TreeGroup, nodes: NodeStyle): string {
  const { label, hidden } = group;
  return !hidden ? label : !label || showsName(group, nodes) ? String(hidden) : `${label} (${hidden})`;
}

export function measureTitles(groups: readonly TreeGroup[], nodes: NodeStyle, typesetter: () => Typesetter): Sizes {
  return sizesFrom(groups.length, (i) => {
    const { width, height } = typesetter().set(titleOf(groups[i], nodes), TITLE.maxLines);
    return [TITLE.control + width * TITLE.fontSize, Math.max(height, 1.2) * TITLE.fontSize];
  });
}

/** `typesetters` are asked for only where there is text. */
export function measureBoxes(scene: Scene, typesetters: Record<'labels' | 'titles', () => Typesetter>): Boxes {
  const { graph, nodes, links } = scene;
  const labelsOf = (style: Scene['nodes' | 'links']): Sizes =>
    sizesFrom(style.visible.length, (i) =>
      hasLabel(style, i) ? labelSize(style.text!, i, typesetters.labels()) : undefined,
    );
  const outlines = sizesFrom(graph.nodeCount, (i) => {
    const [across, down] = extentOf(nodes, i);
    return [2 * across, 2 * down];
  });
  const reachesCorner = (i: number): boolean =>
    !!nodes.look?.contains(i, 0.4 * outlines.width[i], 0.4 * outlines.height[i]);
  return {
    nodes: outlines,
    fillsBox: new Uint8Array(graph.nodeCount).map((_, i) => +reachesCorner(i)),
    nodeLabels: labelsOf(nodes),
    linkLabels: labelsOf(links),
    linkEnds: links.ends && [roomAtEnds(links, 0), roomAtEnds(links, 1)],
    titles: measureTitles(scene.groupTree.groups, nodes, typesetters.titles),
    labelSide: nodes.text?.side,
    textZoom: textZoomOf(scene),
  };
}

/** How far a node's outline and its label reach from its centre, in CSS pixels at a zoom. */
export function reachOf({ nodes, nodeLabels }: Boxes, node: number, zoom: number, side?: LabelSide): Sides {
  const across = (nodes.width[node] / 2) * zoom;
  const down = (nodes.height[node] / 2) * zoom;
  const width = nodeLabels.width[node];
  const height = nodeLabels.height[node];
  const halfWidth = Math.max(across, width / 2);
  const halfHeight = Math.max(down, height / 2);
  const centered = { left: halfWidth, right: halfWidth, top: halfHeight, bottom: halfHeight };
  if (!width || side === 'center') return centered;
  const beside = across + TEXT_GAP + width;
  const beyond = down + TEXT_GAP + height;
  if (side === 'left') return { ...centered, left: beside, right: across };
  if (side === 'right') return { ...centered, left: across, right: beside };
  if (side === 'top') return { ...centered, top: beyond, bottom: down };
  return { ...centered, top: down, bottom: beyond };
}
