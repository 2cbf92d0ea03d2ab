// The boxes of groups. Each keeps its margins around its content, and so follows drags and glides.

import { emptyBox, extendBox } from '../graph/geometry.js';
import type { GroupTree, TreeGroup } from '../graph/group-tree.js';
import { clamp } from '../graph/math.js';
import type { Box, Point, Sides } from '../graph/types.js';
import type { Positions } from '../layout/bodies.js';
import type { LayoutRoom } from '../layout/contract.js';
import { reachOf, type Boxes } from '../measure/boxes.js';
import type { Scene } from '../style/scene.js';
import { LinkPath } from './link-path.js';

type Pair = [x: number, y: number];

/** In CSS pixels at the room's zoom. */
const PADDING: Sides = { left: 12, right: 12, top: 12, bottom: 12 };
const TITLE_INSET = 6;

/** In graph units. */
export interface GroupFrame {
  box: Box;
  title: Box;
  /** Where the outline is not the box itself. */
  polygon?: Pair[];
}

/** How a group's box lies around its content, in graph units. `x` and `y` lead from its corner to that of its title. */
export interface Margins extends Sides, Point {
  /** Its corners, in shares of the box. */
  polygon?: Pair[];
}

/** By `keyOf` a group. */
export type GroupMargins = ReadonlyMap<string, Margins>;

/** What frames go around. */
export interface Content {
  tree: GroupTree;
  boxes: Boxes;
  room: LayoutRoom;
}

/** Margins that suit an open group do not suit the collapsed one. */
export const keyOf = ({ id, hidden }: Pick<TreeGroup, 'id' | 'hidden'>): string => `${hidden ? '+' : '-'}${id}`;

function include(box: Box, { x0, y0, x1, y1 }: Box): void {
  if (x0 > x1) return;
  extendBox(box, x0, y0);
  extendBox(box, x1, y1);
}

/** The box of a node with its label. */
export function nodeBox({ boxes, room: { zoom, labelSide } }: Content, { x, y }: Positions, node: number): Box {
  const { left, right, top, bottom } = reachOf(boxes, node, zoom, labelSide);
  return {
    x0: x[node] - left / zoom,
    y0: y[node] - top / zoom,
    x1: x[node] + right / zoom,
    y1: y[node] + bottom / zoom,
  };
}

/** By group, the box around its own nodes. An anchor counts only in a group that has nothing else. */
function nodeBoxes(content: Content, positions: Positions): Box[] {
  const { groups, groupOf, isAnchor } = content.tree;
  const boxes = groups.map(emptyBox);
  const hasContent = new Uint8Array(groups.length);
  for (const { parent } of groups) if (parent >= 0) hasContent[parent] = 1;
  groupOf.forEach((group, node) => group >= 0 && !isAnchor[node] && (hasContent[group] = 1));
  groupOf.forEach((group, node) => {
    if (group >= 0 && !(isAnchor[node] && hasContent[group])) include(boxes[group], nodeBox(content, positions, node));
  });
  return boxes;
}

/** By group, the box around the routes and labels of the links between its own nodes. */
export function routeBoxes(scene: Scene, { boxes, room: { zoom } }: Content): Box[] {
  const { groups, groupOf, isAnchor } = scene.groupTree;
  const { source, target } = scene.graph;
  const { width, height } = boxes.linkLabels;
  // Routes that are derived from the layout's keep to the frames, and so cannot shape them.
  const path = new LinkPath({ ...scene, links: { ...scene.links, routes: scene.links.givenRoutes } });
  const all = groups.map(emptyBox);
  source.forEach((from, link) => {
    const to = target[link];
    const box = groupOf[from] === groupOf[to] && !isAnchor[from] && !isAnchor[to] && all[groupOf[from]];
    const route = box && scene.links.visible[link] && path.at(link).route;
    if (!route) return;
    include(box, route.box);
    if (route.label) extendBox(box, route.label.x, route.label.y, width[link] / 2 / zoom, height[link] / 2 / zoom);
  });
  return all;
}

/** The frame of one group around the box of its content. */
export function frameAround({ boxes, room }: Content, group: number, inner: Box, margins?: Margins): GroupFrame {
  const { zoom, groupPadding = PADDING } = room;
  const [width, height, inset] = [
    boxes.titles.width[group] / zoom,
    boxes.titles.height[group] / zoom,
    TITLE_INSET / zoom,
  ];
  const { left, right, top, bottom, x, y, polygon } = margins ?? {
    left: groupPadding.left / zoom,
    right: groupPadding.right / zoom,
    top: Math.max(groupPadding.top / zoom, height + 2 * inset),
    bottom: groupPadding.bottom / zoom,
    x: inset,
    y: inset,
  };
  const box = { x0: inner.x0 - left, y0: inner.y0 - top, x1: inner.x1 + right, y1: inner.y1 + bottom };
  const lack = margins ? 0 : Math.max(0, width + 2 * inset - (box.x1 - box.x0)) / 2;
  box.x0 -= lack;
  box.x1 += lack;
  // A given outline stays as it is, and a title that is too large for it shrinks.
  const scale = clamp(Math.min((box.x1 - box.x0 - inset) / width, (box.y1 - box.y0) / height), 0, 1);
  const x0 = clamp(box.x0 + x, box.x0, box.x1 - scale * width - inset / 2);
  const y0 = clamp(box.y0 + y, box.y0, box.y1 - scale * height);
  return {
    box,
    title: { x0, y0, x1: x0 + scale * width, y1: y0 + scale * height },
    polygon: polygon?.map(([u, v]) => [box.x0 + u * (box.x1 - box.x0), box.y0 + v * (box.y1 - box.y0)]),
  };
}

/** Visits the groups from the inside out. `frameOf` gets the box of a group's nodes and of its inner groups' frames. */
function outward(content: Content, positions: Positions, frameOf: (group: number, inner: Box) => Box): void {
  const { groups } = content.tree;
  const inner = nodeBoxes(content, positions);
  for (let i = groups.length - 1; i >= 0; i--) {
    const box = frameOf(i, inner[i]);
    if (groups[i].parent >= 0) include(inner[groups[i].parent], box);
  }
}

/** By group, its frame. One that has no margins gets the room's padding, around its `routes` too. */
export function framesOf(
  content: Content,
  positions: Positions,
  margins: GroupMargins,
  routes?: () => Box[],
): GroupFrame[] {
  const frames = new Array<GroupFrame>(content.tree.groups.length);
  let ofRoutes: Box[] | undefined;
  outward(content, positions, (i, inner) => {
    const own = margins.get(keyOf(content.tree.groups[i]));
    if (!own && routes) include(inner, (ofRoutes ??= routes())[i]);
    return (frames[i] = frameAround(content, i, inner, own)).box;
  });
  return frames;
}

/** What a layout or a file says of a group's outline. `title` is the centre of its title. */
export interface GivenOutline {
  box: Box;
  polygon?: Pair[];
  title?: Point;
}

/** The margins with which `framesOf` gives these outlines at these positions. */
export function marginsOf(
  content: Content,
  positions: Positions,
  outlines: readonly (GivenOutline | undefined)[],
): GroupMargins {
  const { tree, boxes, room } = content;
  const margins = new Map<string, Margins>();
  outward(content, positions, (i, inner) => {
    if (!outlines[i]) return frameAround(content, i, inner).box;
    const { box, polygon, title } = outlines[i];
    const { x0, y0, x1, y1 } = box;
    margins.set(keyOf(tree.groups[i]), {
      left: inner.x0 - x0,
      right: x1 - inner.x1,
      top: inner.y0 - y0,
      bottom: y1 - inner.y1,
      x: title ? title.x - x0 - boxes.titles.width[i] / 2 / room.zoom : TITLE_INSET / room.zoom,
      y: title ? title.y - y0 - boxes.titles.height[i] / 2 / room.zoom : TITLE_INSET / room.zoom,
      ...(polygon && {
        polygon: polygon.map(([x, y]): Pair => [(x - x0) / (x1 - x0 || 1), (y - y0) / (y1 - y0 || 1)]),
      }),
    });
    return box;
  });
  return margins;
}
