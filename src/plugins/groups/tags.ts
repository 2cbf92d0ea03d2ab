// Where the names of groups go, in CSS pixels: a title inside each box, and a pill on each hull.

import {
  clamp,
  LinkPath,
  overlap,
  showsName,
  titleOf,
  type Box,
  type Frame,
  type NodeId,
  type Point,
  type Viewport,
} from '../../plugin.js';
import { extentOf, inView } from './draw-outlines.js';
import { hullContains, type Hull } from './hull.js';
import type { Outline } from './outlines.js';

export interface Tag extends Box {
  outline: Outline;
  text: string;
  /** Whether it starts with the sign that collapses or expands its group. */
  hasControl: boolean;
}

/** A pill that has been clicked, and the point of the click. It stays under that for as long as the pointer does. */
export interface HeldLabel extends Point {
  id: NodeId;
  /** Where it was drawn. */
  box: Box;
}

export const PILL = { height: 20, padding: 8, control: 13 };
const MAX_PILLS = 150;
const MAX_LABEL_LENGTH = 32;
/** A smaller hull has no pill. That of an open group inside another needs more, or the pills would hide the picture. */
const MIN_LABELLED = 14;
const MIN_INNER_LABELLED = 44;
/** A title that is less high cannot be read, nor hit. */
const MIN_TITLE_HEIGHT = 3.5;

export const pillFont = ({ scene }: Frame): string => `600 12px ${scene.theme.fontFamily}`;

function shorten(label: string): string {
  const letters = [...label.slice(0, 2 * MAX_LABEL_LENGTH + 2)];
  return letters.length > MAX_LABEL_LENGTH ? `${letters.slice(0, MAX_LABEL_LENGTH - 1).join('')}…` : label;
}

function pillText({ group }: Outline, { scene }: Frame): string {
  const text = shorten(group.label);
  if (!group.hidden || !text) return text;
  return showsName(group, scene.nodes) ? `+${group.hidden}` : `${text}  +${group.hidden}`;
}

/** The box of a pill above a hull (`side` −1) or below it (1). */
function pillBox({ corners, radius, box }: Hull, side: number, width: number, viewport: Viewport): Box {
  // A blend of the corners that favours the outermost moves smoothly when another corner takes the lead.
  const edge = side < 0 ? box.y0 + radius : box.y1 - radius;
  const weights = corners.map(([, y]) => Math.exp(-Math.abs(y - edge) / 3));
  const x = corners.reduce((sum, [cx], i) => sum + cx * weights[i], 0) / weights.reduce((a, b) => a + b);
  const anchor = viewport.toScreen(x, edge + side * radius);
  // It stays in view for as long as it still touches its place on the hull.
  const fit = (middle: number, size: number, room: number): number =>
    Math.max(middle - size, Math.min(middle, Math.max(1, Math.min(room - size - 1, middle - size / 2))));
  const [x0, y0] = [fit(anchor.x, width, viewport.width), fit(anchor.y + side * 4, PILL.height, viewport.height)];
  return { x0, y0, x1: x0 + width, y1: y0 + PILL.height };
}

function isWithin(inner: Outline, outer: Outline, { scene }: Frame): boolean {
  const { groups } = scene.groupTree;
  let at = inner.index;
  while (at > outer.index) at = groups[at].parent;
  return at === outer.index;
}

/** Where links end on a group's outline. A pill there would hide their arrows. */
function linkEndsOn({ group, index }: Outline, { scene, viewport }: Frame): Point[] {
  const { groupOf, isAnchor } = scene.groupTree;
  const { start, link } = scene.graph.adjacency;
  const anchors = scene.links.routes ? group.members.filter((node) => isAnchor[node] && groupOf[node] === index) : [];
  return anchors.flatMap((node) =>
    Array.from(link.subarray(start[node], start[node + 1]), (i) => {
      const { x, y } = new LinkPath(scene).at(i).point(+(scene.graph.target[i] === node));
      return viewport.toScreen(x, y);
    }),
  );
}

const around = ({ x, y }: Point): Box => ({ x0: x - 6, y0: y - 6, x1: x + 6, y1: y + 6 });

/** Each pill rests on top of its hull, or hangs below it where that is freer. Larger groups choose first. */
function placePills(frame: Frame, all: readonly Outline[], toggles: boolean, held?: HeldLabel): Tag[] {
  const { ctx, viewport } = frame;
  const tags: Tag[] = [];
  const hasPill = (outline: Outline): boolean =>
    !outline.depth || !!outline.group.hidden || extentOf(outline) * viewport.k >= MIN_INNER_LABELLED;
  const outlines = inView(all, viewport, MIN_LABELLED, PILL.height).filter(hasPill).slice(0, MAX_PILLS);
  const coversOthers = (tag: Tag): boolean => {
    const points = [tag.x0, (tag.x0 + tag.x1) / 2, tag.x1].map((x) => viewport.toGraph(x, (tag.y0 + tag.y1) / 2));
    return outlines.some(
      (other) => points.some((point) => hullContains(other.hull, point)) && !isWithin(tag.outline, other, frame),
    );
  };
  ctx.save();
  ctx.font = pillFont(frame);
  for (const outline of outlines) {
    const text = pillText(outline, frame);
    if (!text) continue;
    // The count of a collapsed group starts with a plus already.
    const content = { outline, text, hasControl: toggles && outline.size > 0 && !outline.group.hidden };
    const room = 2 * PILL.padding + (content.hasControl ? PILL.control : 0);
    const width = Math.max(ctx.measureText(text).width + room, PILL.height);
    if (outline.group.id === held?.id) {
      // Its text may have become shorter.
      const x0 = clamp(held.box.x0, held.x - width + PILL.padding, held.x - PILL.padding / 2);
      tags.unshift({ ...content, x0, y0: held.box.y0, x1: x0 + width, y1: held.box.y0 + PILL.height });
      continue;
    }
    const free = [-1, 1]
      .map((side): Tag => ({ ...content, ...pillBox(outline.hull, side, width, viewport) }))
      .filter((tag) => !tags.some((other) => overlap(tag, other)));
    const ends = linkEndsOn(outline, frame).map(around);
    const clear = free.filter((tag) => !ends.some((end) => overlap(tag, end)));
    if (free.length) tags.push(clear.find((tag) => !coversOthers(tag)) ?? clear[0] ?? free[0]);
  }
  ctx.restore();
  return tags;
}

function placeTitles({ viewport, scene }: Frame, outlines: readonly Outline[], toggles: boolean): Tag[] {
  return inView(outlines, viewport, MIN_TITLE_HEIGHT).flatMap((outline): Tag | [] => {
    const { x0, y0, x1, y1 } = outline.title!;
    if ((y1 - y0) * viewport.k < MIN_TITLE_HEIGHT) return [];
    const [from, to] = [viewport.toScreen(x0, y0), viewport.toScreen(x1, y1)];
    const text = titleOf(outline.group, scene.nodes);
    return { outline, text, hasControl: toggles && outline.size > 0, x0: from.x, y0: from.y, x1: to.x, y1: to.y };
  });
}

/** `toggles` tells whether the user can collapse groups. */
export function placeTags(frame: Frame, outlines: readonly Outline[], toggles: boolean, held?: HeldLabel): Tag[] {
  return outlines[0]?.title ? placeTitles(frame, outlines, toggles) : placePills(frame, outlines, toggles, held);
}
