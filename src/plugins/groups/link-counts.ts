// Shows on each merged link how many it stands for.

import {
  cachedFor,
  LayerOrder,
  LinkPath,
  memberFinder,
  overlap,
  useScreenCoordinates,
  type Box,
  type Frame,
  type PluginHost,
  type Scene,
} from '../../plugin.js';

/** In CSS pixels. */
const HEIGHT = 15;
const DIGIT_WIDTH = 6.5;
const MIN_LINK_LENGTH = 34;
const MAX_COUNTS = 60;
/** Counts shrink with a diagram's labels, and vanish where they can no longer be read. */
const MIN_SCALE = 0.5;

interface Count extends Box {
  text: string;
}

/** The largest first. A link with a text of its own needs no count. */
const mergedLinks = cachedFor((scene: Scene): [link: number, count: number][] => {
  const { visible, text, custom } = scene.links;
  if (!scene.groupTree.groups.some(({ hidden }) => hidden)) return [];
  const membersOf = memberFinder(scene);
  return scene.graph.links
    .map((link, i): [number, number] => [i, membersOf(link)?.length ?? 1])
    .filter(([i, count]) => count > 1 && visible[i] && !text?.content[i] && custom?.modes[i] !== 'replace')
    .sort((a, b) => b[1] - a[1]);
});

function placeCounts({ scene, viewport }: Frame, scale: number): Count[] {
  const height = HEIGHT * scale;
  const path = new LinkPath(scene);
  const view = viewport.visibleBox();
  const counts: Count[] = [];
  for (const [link, count] of scale < MIN_SCALE ? [] : mergedLinks(scene)) {
    if (counts.length === MAX_COUNTS) break;
    if (!path.at(link).mayTouch(view)) continue;
    const [start, end] = path.exposedRange();
    const [from, middle, to] = [start, (start + end) / 2, end].map((t) => path.point(t));
    if (start > end || Math.hypot(to.x - from.x, to.y - from.y) * viewport.k < MIN_LINK_LENGTH * scale) continue;
    const text = count.toLocaleString();
    const half = (scale * Math.max(HEIGHT, DIGIT_WIDTH * text.length + 7)) / 2;
    const { x, y } = viewport.toScreen(middle.x, middle.y);
    const box = { x0: x - half, y0: y - height / 2, x1: x + half, y1: y + height / 2, text };
    if (!counts.some((other) => overlap(box, other))) counts.push(box);
  }
  return counts;
}

function drawCounts(frame: Frame, scale: number): void {
  const { ctx, scene } = frame;
  const { theme } = scene;
  useScreenCoordinates(frame);
  ctx.font = `500 ${10 * scale}px ${theme.fontFamily}`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  ctx.lineWidth = 1;
  ctx.strokeStyle = theme.link;
  for (const { x0, y0, x1, y1, text } of placeCounts(frame, scale)) {
    ctx.beginPath();
    ctx.roundRect(x0, y0, x1 - x0, y1 - y0, (y1 - y0) / 2);
    ctx.fillStyle = theme.background;
    ctx.fill();
    ctx.stroke();
    ctx.fillStyle = theme.text;
    ctx.fillText(text, (x0 + x1) / 2, (y0 + y1 + scale) / 2);
  }
}

export function showLinkCounts(host: PluginHost): void {
  const scaleIn = ({ viewport }: Frame): number => Math.min(1, viewport.k / (host.layout.room?.zoom ?? viewport.k));
  host.addLayer({
    order: LayerOrder.nodes + 2,
    still: true,
    idle: (scene) => !mergedLinks(scene).length,
    occupies: (frame) => placeCounts(frame, scaleIn(frame)),
    draw: (frame) => drawCounts(frame, scaleIn(frame)),
  });
}
