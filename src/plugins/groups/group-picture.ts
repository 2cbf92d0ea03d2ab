import {
  clamp,
  majority,
  mixColors,
  parseCssColor,
  rgbaText,
  type Box,
  type Frame,
  type NodeId,
  type Point,
  type Rgba,
  type Scene,
  type TreeGroup,
  type Viewport,
} from '../../plugin.js';
import { boxHull, hullAround, hullContains, traceHull, type Hull } from './hull.js';

/** The box that the layout has left room for around these nodes, if any. */
export type BoxOf = (members: readonly number[]) => Box | undefined;

interface Shape {
  group: TreeGroup;
  hull: Hull;
  color: Rgba;
}

/** A label's pill, in CSS pixels. */
interface Tag extends Box {
  shape: Shape;
  text: string;
}

/** A label that has been clicked, and the point of the click. It stays under that for as long as the pointer does. */
export interface HeldLabel extends Point {
  id: NodeId;
  /** Where it was drawn. */
  box: Box;
}

const TAG_HEIGHT = 20;
const TAG_PADDING = 8;
const BOX_TAG_INSET = 6;
const MAX_TAGS = 150;
const MAX_LABEL_LENGTH = 32;
/** In CSS pixels. A smaller hull is not drawn, and one under `MIN_LABELLED` has no label. */
const MIN_SIZE = 3;
const MIN_LABELLED = 14;

const overlap = (a: Box, b: Box): boolean => a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
const sizeOf = ({ hull: { box } }: Shape): number => Math.max(box.x1 - box.x0, box.y1 - box.y0);

function tagText({ label, hidden, members: [node] }: TreeGroup, { text: texts, look }: Scene['nodes']): string {
  const letters = [...label.slice(0, 2 * MAX_LABEL_LENGTH + 2)];
  const text = letters.length > MAX_LABEL_LENGTH ? `${letters.slice(0, MAX_LABEL_LENGTH - 1).join('')}…` : label;
  if (!hidden || !text) return text;
  const nodeShowsName = look?.holdsText?.(node) || texts?.content[node] === label;
  return nodeShowsName ? `+${hidden}` : `${text}  +${hidden}`;
}

/** The box of a label above a hull (`side` −1) or below it (1), in CSS pixels. */
function tagBox({ corners, radius, box, isBox }: Hull, side: number, width: number, viewport: Viewport): Box {
  // A blend of the corners that favours the outermost moves smoothly when another corner takes the lead.
  const edge = side < 0 ? box.y0 + radius : box.y1 - radius;
  const weights = corners.map(([, y]) => Math.exp(-Math.abs(y - edge) / 3));
  const x = corners.reduce((sum, [cx], i) => sum + cx * weights[i], 0) / weights.reduce((a, b) => a + b);
  const anchor = viewport.toScreen(x, edge + side * radius);
  // Fewer links enter a box at its left end.
  if (isBox) anchor.x = Math.min(anchor.x, viewport.toScreen(box.x0, 0).x + BOX_TAG_INSET + width / 2);
  // It stays in view for as long as it still touches its place on the hull.
  const fit = (middle: number, size: number, room: number): number =>
    Math.max(middle - size, Math.min(middle, Math.max(1, Math.min(room - size - 1, middle - size / 2))));
  const [x0, y0] = [fit(anchor.x, width, viewport.width), fit(anchor.y + side * 4, TAG_HEIGHT, viewport.height)];
  return { x0, y0, x1: x0 + width, y1: y0 + TAG_HEIGHT };
}

/** The hulls and labels of one scene's groups. */
export class GroupPicture {
  #shapes: Shape[] = [];
  #moves = -1;
  /** As last drawn on the screen. */
  #tags: Tag[];

  constructor(
    readonly scene: Scene,
    private readonly boxOf: BoxOf,
    private readonly held: () => HeldLabel | undefined,
    previous?: GroupPicture,
  ) {
    this.#tags = previous ? previous.#tags : [];
  }

  /** The largest first. */
  get shapes(): readonly Shape[] {
    const { scene } = this;
    const { visible, color } = scene.nodes;
    if (this.#moves === scene.graph.moves) return this.#shapes;
    this.#moves = scene.graph.moves;
    const neutral = parseCssColor(scene.theme.arrow)!;
    this.#shapes = scene.groupTree.groups.flatMap((group) => {
      const members = group.members.filter((node) => visible[node]);
      if (!members.length) return [];
      const common = majority(members, (node) => color.index[node]);
      const box = this.boxOf(members);
      return {
        group,
        hull: box ? boxHull(box) : hullAround(scene, members),
        color: common === undefined ? neutral : color.rgba[common],
      };
    });
    return this.#shapes.sort(
      (a, b) => (b.group.hidden || b.group.members.length) - (a.group.hidden || a.group.members.length),
    );
  }

  /** The group whose label is at a point in CSS pixels. */
  labelAt(point: Point): TreeGroup | undefined {
    return this.#tagAt(point)?.shape.group;
  }

  /** Holds the label at a point in CSS pixels, if there is one. */
  hold({ x, y }: Point): HeldLabel | undefined {
    const tag = this.#tagAt({ x, y });
    return tag && { id: tag.shape.group.id, x, y, box: { x0: tag.x0, y0: tag.y0, x1: tag.x1, y1: tag.y1 } };
  }

  /** The smallest group whose hull covers a point of the graph. */
  hullAt(point: Point): TreeGroup | undefined {
    return this.shapes.findLast(({ hull }) => hullContains(hull, point))?.group;
  }

  drawHulls({ ctx, viewport }: Frame): void {
    const { dark } = this.scene.theme;
    ctx.lineWidth = 1.25 / viewport.k;
    for (const { hull, color } of this.#inView(viewport, MIN_SIZE)) {
      traceHull(ctx, hull);
      ctx.fillStyle = rgbaText(color, dark ? 0.13 : 0.1);
      ctx.fill();
      ctx.strokeStyle = rgbaText(color, 0.45);
      ctx.stroke();
    }
  }

  /** Draws in CSS pixels. */
  drawLabels(frame: Frame, hovered?: NodeId): void {
    const { ctx, exporting } = frame;
    const { theme } = this.scene;
    const [paper, ink] = [parseCssColor(theme.background)!, parseCssColor(theme.text)!];
    ctx.font = this.#font;
    ctx.textAlign = 'center';
    ctx.textBaseline = 'middle';
    ctx.lineWidth = 1;
    const tags = this.placeLabels(frame);
    if (!exporting) this.#tags = tags;
    for (const { x0, x1, y0, text, shape } of tags) {
      const isHovered = !exporting && shape.group.id === hovered;
      const [radius, y] = [TAG_HEIGHT / 2, y0 + TAG_HEIGHT / 2];
      ctx.beginPath();
      ctx.arc(x0 + radius, y, radius, Math.PI / 2, -Math.PI / 2);
      ctx.arc(x1 - radius, y, radius, -Math.PI / 2, Math.PI / 2);
      ctx.closePath();
      ctx.fillStyle = rgbaText(mixColors(paper, shape.color, isHovered ? 0.34 : 0.16));
      ctx.fill();
      ctx.strokeStyle = rgbaText(mixColors(paper, shape.color, isHovered ? 1 : 0.55));
      ctx.stroke();
      ctx.fillStyle = rgbaText(mixColors(ink, shape.color, 0.35));
      ctx.fillText(text, (x0 + x1) / 2, y + 0.5);
    }
  }

  /** Each label rests on top of its hull, or hangs below it where that is freer. Larger groups choose first. */
  placeLabels({ ctx, viewport, exporting }: Frame): Tag[] {
    const held = exporting ? undefined : this.held();
    const tags: Tag[] = [];
    const shapes = this.#inView(viewport, MIN_LABELLED).slice(0, MAX_TAGS);
    const coversOthers = (tag: Tag): boolean => {
      const points = [tag.x0, (tag.x0 + tag.x1) / 2, tag.x1].map((x) => viewport.toGraph(x, (tag.y0 + tag.y1) / 2));
      return shapes.some((shape) => shape !== tag.shape && points.some((point) => hullContains(shape.hull, point)));
    };
    ctx.save();
    ctx.font = this.#font;
    for (const shape of shapes) {
      const text = tagText(shape.group, this.scene.nodes);
      if (!text) continue;
      const width = Math.max(ctx.measureText(text).width + 2 * TAG_PADDING, TAG_HEIGHT);
      if (shape.group.id === held?.id) {
        // Its text may have become shorter.
        const x0 = clamp((held.box.x0 + held.box.x1 - width) / 2, held.x - width + TAG_PADDING, held.x - TAG_PADDING);
        const { y0 } = held.box;
        tags.unshift({ x0, y0, x1: x0 + width, y1: y0 + TAG_HEIGHT, text, shape });
        continue;
      }
      const free = [-1, 1]
        .map((side): Tag => ({ ...tagBox(shape.hull, side, width, viewport), text, shape }))
        .filter((tag) => !tags.some((other) => overlap(tag, other)));
      if (free.length) tags.push(free.find((tag) => !coversOthers(tag)) ?? free[0]);
    }
    ctx.restore();
    return tags;
  }

  #tagAt({ x, y }: Point): Tag | undefined {
    return this.#tags.find((tag) => overlap(tag, { x0: x, y0: y, x1: x, y1: y }));
  }

  get #font(): string {
    return `600 12px ${this.scene.theme.fontFamily}`;
  }

  #inView(viewport: Viewport, minSize: number): Shape[] {
    const view = viewport.visibleBox(TAG_HEIGHT);
    return this.shapes.filter((shape) => sizeOf(shape) * viewport.k >= minSize && overlap(shape.hull.box, view));
  }
}
