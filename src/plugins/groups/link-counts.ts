// Shows on each merged link how many it stands for.

import {
  cachedFor,
  clamp,
  LayerOrder,
  LinkPath,
  membersOf,
  overlap,
  useScreenCoordinates,
  type Box,
  type Frame,
  type PluginHost,
  type Scene,
} from '../../plugin.js';
import { formatCount } from './summary.js';

/** In CSS pixels. */
const HEIGHT = 15;
const DIGIT_WIDTH = 6.5;
const MIN_LINK_LENGTH = 34;
const MAX_COUNTS = 20;
/** So many links are tried, at these shares of their length. */
const MAX_TRIED = 40;
const PLACES = [0.5, 0.35, 0.65];
/** Counts shrink with a diagram's labels, and vanish where they can no longer be read. */
const MIN_SCALE = 0.5;

interface Count extends Box {
  text: string;
}

/** Gives the merged links of a scene, each with the number of its members. */
export type CountLinks = (scene: Scene) => [link: number, count: number][];

/** Those that end on a collapsed group. */
export const countGroupLinks: CountLinks = ({ graph, groupTree }) =>
  groupTree.groups.some(({ hidden }) => hidden)
    ? graph.links.flatMap((link, i) =>
        membersOf(link.source) || membersOf(link.target) ? [[i, link.members?.length ?? 1]] : [],
      )
    : [];

function coversNode({ scene: { graph, nodes }, viewport }: Frame, box: Box): boolean {
  const [from, to] = [viewport.toGraph(box.x0, box.y0), viewport.toGraph(box.x1, box.y1)];
  const { visible, radius, look } = nodes;
  for (let i = 0; i < graph.nodeCount; i++) {
    const dx = clamp(graph.x[i], from.x, to.x) - graph.x[i];
    if (dx > radius[i] || dx < -radius[i] || !visible[i]) continue;
    const dy = clamp(graph.y[i], from.y, to.y) - graph.y[i];
    if (dx * dx + dy * dy < radius[i] ** 2 && (look?.contains(i, dx, dy) ?? true)) return true;
  }
  return false;
}

/** `taken` are the boxes of the groups' names. */
function placeCounts(frame: Frame, scale: number, taken: readonly Box[], merged: ReturnType<CountLinks>): Count[] {
  const { scene, viewport } = frame;
  const height = HEIGHT * scale;
  const path = new LinkPath(scene);
  const view = viewport.visibleBox();
  const links = scale < MIN_SCALE ? [] : merged.filter(([link]) => path.at(link).mayTouch(view));
  const counts: Count[] = [];
  const isFree = (box: Box): boolean =>
    ![...taken, ...counts].some((other) => overlap(box, other)) && !coversNode(frame, box);
  for (const [link, count] of links.slice(0, MAX_TRIED)) {
    const [start, end] = path.at(link).exposedRange();
    // By way of its middle, since a loop ends where it starts.
    const [from, middle, to] = [start, (start + end) / 2, end].map((t) => path.point(t));
    const length = Math.hypot(middle.x - from.x, middle.y - from.y) + Math.hypot(to.x - middle.x, to.y - middle.y);
    if (start > end || length * viewport.k < MIN_LINK_LENGTH * scale) continue;
    const text = formatCount(count);
    const half = (scale * Math.max(HEIGHT, DIGIT_WIDTH * text.length + 7)) / 2;
    const free = PLACES.map((share): Count => {
      const point = path.point(start + share * (end - start));
      const { x, y } = viewport.toScreen(point.x, point.y);
      return { x0: x - half, y0: y - height / 2, x1: x + half, y1: y + height / 2, text };
    }).find(isFree);
    if (free && counts.push(free) === MAX_COUNTS) break;
  }
  return counts;
}

function drawCounts(frame: Frame, counts: readonly Count[], scale: number): void {
  const { ctx, scene } = frame;
  const { theme } = scene;
  useScreenCoordinates(frame);
  ctx.font = `500 ${10 * scale}px ${theme.fontFamily}`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  ctx.lineWidth = 1;
  ctx.strokeStyle = theme.link;
  for (const { x0, y0, x1, y1, text } of counts) {
    ctx.beginPath();
    ctx.roundRect(x0, y0, x1 - x0, y1 - y0, (y1 - y0) / 2);
    ctx.fillStyle = theme.background;
    ctx.fill();
    ctx.stroke();
    ctx.fillStyle = theme.text;
    ctx.fillText(text, (x0 + x1) / 2, (y0 + y1 + scale) / 2);
  }
}

export function showLinkCounts(host: PluginHost, count: CountLinks, namesIn?: (frame: Frame) => readonly Box[]): void {
  // The largest first. A link with a text of its own needs no count.
  const mergedLinks = cachedFor((scene: Scene) => {
    const { visible, text, custom } = scene.links;
    return count(scene)
      .filter(([i, count]) => count > 1 && visible[i] && !text?.content[i] && custom?.modes[i] !== 'replace')
      .sort((a, b) => b[1] - a[1]);
  });
  const scaleIn = ({ viewport }: Frame): number => Math.min(1, viewport.k / (host.layout.room?.zoom ?? viewport.k));
  const shownIn = ({ scene, viewport }: Frame): Uint8Array =>
    (host.use('regions')?.sceneAt(viewport.k) ?? scene).links.visible;
  const countsIn = (frame: Frame): Count[] => {
    const shown = shownIn(frame);
    const merged = mergedLinks(frame.scene).filter(([link]) => shown[link]);
    return placeCounts(frame, scaleIn(frame), namesIn?.(frame) ?? [], merged);
  };
  host.addLayer({
    order: LayerOrder.nodes + 2,
    still: true,
    idle: (scene) => !mergedLinks(scene).length,
    occupies: (frame) => (mergedLinks(frame.scene).length ? countsIn(frame) : []),
    draw: (frame) => drawCounts(frame, countsIn(frame), scaleIn(frame)),
  });
}
