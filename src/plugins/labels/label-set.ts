// What each label says, and where it would stand. A label's id is its node's index, or the node count plus its link's.
// Places are graph coordinates times the zoom: CSS pixels that do not change while the view pans.

import {
  clamp,
  extentOf,
  hasLabel,
  LABEL_HALO,
  LinkPath,
  sameLists,
  type LayoutRoom,
  type LiveLink,
  type LiveNode,
  type Point,
  type Scene,
  type TextBlock,
  type Typesetter,
} from '../../plugin.js';
import { reachOf, square, type Rectangle } from './collision-grid.js';
import { Ranking } from './ranking.js';

/** From a node to its label. */
const DIRECTIONS = {
  bottom: [0, 1],
  top: [0, -1],
  right: [1, 0],
  left: [-1, 0],
  'bottom-right': [1, 1],
  'bottom-left': [-1, 1],
  'top-right': [1, -1],
  'top-left': [-1, -1],
  center: [0, 0],
} as const;

/** Where a node's label may stand off at the end of a line: a direction, and the line's length in CSS pixels. */
export const CALLOUTS = [16, 38].flatMap((length) =>
  [1, 5, 7, 11, 3, 9, 0, 6, 2, 4, 8, 10].map((hour) => [
    Math.sin((hour * Math.PI) / 6),
    -Math.cos((hour * Math.PI) / 6),
    length,
  ]),
);

/** A position of a link's label: how far along the link, on which side of it, and whether the text is horizontal. */
interface LinkSlot {
  along: number;
  flipped: boolean;
  upright: boolean;
}

/** The best first. Only a small graph uses more than that one. */
const LINK_SLOTS: LinkSlot[] = [false, true].flatMap((upright) =>
  [0.5, 0.35, 0.65].flatMap((along) => [false, true].map((flipped) => ({ along, flipped, upright }))),
);
export const FIRST_UPRIGHT_SLOT = LINK_SLOTS.findIndex(({ upright }) => upright);
const SMALL_GRAPH = { nodes: 100, labels: 250 };
// In CSS pixels.
const SHORTEST_LABELLED_LINK = 20;
const LARGEST_CORE = 12;
/** In a diagram, labels shrink with the zoom down to this share of their size. After that they compete for room. */
const SMALLEST_SCALE = 0.55;
/** Where all are shown, they follow the zoom from the size at which boxes lose their text until they are huge. */
const SCALES_OF_ALL = [0.25, 6];

type NodeSide = keyof typeof DIRECTIONS;
/** A number is an index of `LINK_SLOTS` for a link's label, and of `CALLOUTS` for a node's. */
export type Side = NodeSide | number;

export interface Label extends Rectangle {
  id: number;
  item: LiveNode | LiveLink;
  block: TextBlock;
  size: number;
  color: string;
  side: Side;
  /** It stands on its link, whose line must not show between the letters. */
  hasGround?: boolean;
  /** It lies on other nodes of a large graph, so its own needs a ring. */
  isAmid?: boolean;
}

export interface LabelSettings {
  density: number;
  typesetter: Typesetter;
  /** What the layout has made room for. */
  room(): LayoutRoom | undefined;
  /** Whether labels are part of the drawing, so that none is left out for lack of room. */
  showsAll?: boolean;
}

function rankingOf({ graph, nodes, links }: Scene, previous?: Ranking): Ranking {
  const { nodeCount } = graph;
  const columns = [0, 1, 2].map(() => new Float32Array(nodeCount + (links.text?.content.length ?? 0)));
  const [priority, size, degree] = columns;
  nodes.text?.priority.forEach((own, i) => {
    priority[i] = own;
    size[i] = nodes.look?.plainRadius?.[i] ?? nodes.radius[i];
    degree[i] = graph.degree(i);
  });
  links.text?.priority.forEach((own, i) => {
    priority[nodeCount + i] = own;
    // Below any node, and still in the order of their widths.
    size[nodeCount + i] = -1 / links.width[i];
  });
  return previous?.isOf(columns) ? previous : new Ranking(columns);
}

/** The labels of one scene. Text is measured only when a label is about to be shown. */
export class LabelSet {
  readonly ranking: Ranking;
  /** The ids by rank. A later set has the same object as long as nothing changes that bears on the choice of labels. */
  readonly order: Uint32Array;
  readonly density: number;
  /** How many labels there are. */
  readonly count: number;
  /** Where a node's label may stand, the best side first. */
  readonly sides: readonly NodeSide[];
  /** By id, whether there is a label. */
  readonly #exists: Uint8Array;
  readonly #anchorSide: readonly [number, number];
  readonly #path: LinkPath;
  #ofNodes?: Uint32Array;

  constructor(
    readonly scene: Scene,
    private readonly settings: LabelSettings,
    previous?: LabelSet,
  ) {
    const { graph, nodes, links } = scene;
    const { nodeCount } = graph;
    const position = nodes.text?.side ?? settings.room()?.labelSide ?? 'auto';
    this.sides = position === 'auto' ? ['bottom', 'top', 'right', 'left'] : [position];
    this.#anchorSide = DIRECTIONS[position === 'auto' ? 'center' : position];
    this.#path = new LinkPath(scene);
    this.density = settings.density;

    const exists = new Uint8Array(nodeCount + (links.text?.content.length ?? 0));
    this.#exists = exists;
    let count = 0;
    for (let i = 0; i < exists.length; i++)
      count += exists[i] = +(i < nodeCount ? hasLabel(nodes, i) : hasLabel(links, i - nodeCount));
    this.count = count;
    // A scene that is only masked anew has the same styles.
    this.ranking = previous?.scene.nodes === nodes ? previous.ranking : rankingOf(scene, previous?.ranking);
    this.order = previous && this.#ranksLike(previous) ? previous.order : this.ranking.order.subarray();
  }

  /** The ids of the nodes that have a label, by rank. */
  get ofNodes(): Uint32Array {
    const { nodeCount } = this.scene.graph;
    return (this.#ofNodes ??= this.order.filter((id) => id < nodeCount && this.#exists[id]));
  }

  get isSmall(): boolean {
    return this.scene.graph.nodeCount <= SMALL_GRAPH.nodes && this.count <= SMALL_GRAPH.labels;
  }

  /** Whether the layout has left room for every label at this zoom. */
  hasRoomAt(zoom: number): boolean {
    return zoom >= this.#scales[0] * (this.#designZoom ?? Infinity);
  }

  /** Whether a label that finds no room at this zoom is shown all the same. */
  showsAllAt(zoom: number): boolean {
    return !!this.settings.showsAll && this.hasRoomAt(zoom);
  }

  /** Every position that a label of a small graph may take, the best first. */
  allSides(id: number): readonly Side[] {
    if (id >= this.scene.graph.nodeCount) return [...LINK_SLOTS.keys()];
    return this.sides.length > 1 ? (Object.keys(DIRECTIONS).slice(0, -1) as NodeSide[]) : this.sides;
  }

  /** -1 for an item that has left the graph. */
  idOf(item: LiveNode | LiveLink): number {
    const { graph } = this.scene;
    if (graph.hasNode(item as LiveNode)) return item.index;
    return graph.hasLink(item as LiveLink) ? graph.nodeCount + item.index : -1;
  }

  /** Cheaply puts a point at the label into `point`. False where there can be no label. */
  anchor(id: number, zoom: number, point: Point): boolean {
    if (!this.#exists[id]) return false;
    const { graph, nodes } = this.scene;
    if (id < graph.nodeCount) {
      point.x = (graph.x[id] + this.#anchorSide[0] * nodes.radius[id]) * zoom;
      point.y = (graph.y[id] + this.#anchorSide[1] * nodes.radius[id]) * zoom;
      return true;
    }
    const { x0, y0, x1, y1, x2, y2, x3, y3, route } = this.#path.at(id - graph.nodeCount);
    if (route) {
      const { x, y } = route.label ?? route.point(0.5);
      point.x = x * zoom;
      point.y = y * zoom;
      return true;
    }
    point.x = ((x0 + 3 * (x1 + x2) + x3) / 8) * zoom;
    point.y = ((y0 + 3 * (y1 + y2) + y3) / 8) * zoom;
    return (
      !!this.settings.showsAll ||
      2 * (Math.abs(point.x - x0 * zoom) + Math.abs(point.y - y0 * zoom)) >= SHORTEST_LABELLED_LINK
    );
  }

  /** Null where there is none, or where its link is too short for it, even when `slack` pixels longer. */
  label(id: number, zoom: number, side: Side = this.sides[0], slack = 0): Label | null {
    if (!this.#exists[id]) return null;
    const { nodeCount } = this.scene.graph;
    return id < nodeCount ? this.#nodeLabel(id, zoom, side) : this.#linkLabel(id - nodeCount, zoom, side, slack);
  }

  /** The part of a node that labels should leave in sight: its middle, or all of a box of text. */
  coreOf(node: number, zoom: number, whole = false): Rectangle {
    const { graph, nodes } = this.scene;
    const [across, down] = extentOf(nodes, node);
    const core = square(
      graph.x[node] * zoom,
      graph.y[node] * zoom,
      whole ? down * zoom : Math.min(0.8 * down * zoom, LARGEST_CORE),
    );
    core.id = node;
    const isBox = nodes.look?.holdsText?.(node);
    if (nodes.look?.isBackdrop?.(node)) return { ...core, y: core.y - down * zoom, halfWidth: 0, halfHeight: 0 };
    return isBox ? { ...core, halfWidth: across * zoom, halfHeight: down * zoom } : core;
  }

  /** The zoom at which the labels fit the room that a layout left for them. */
  get #designZoom(): number | undefined {
    return this.settings.room()?.zoom;
  }

  get #scales(): number[] {
    return this.settings.showsAll ? SCALES_OF_ALL : [this.settings.room()?.minLabelScale ?? SMALLEST_SCALE, 1];
  }

  #ranksLike(other: LabelSet): boolean {
    const listsOf = (set: LabelSet): ArrayLike<unknown>[] => {
      const { graph, nodes, links } = set.scene;
      return [
        [graph, set.ranking, set.settings.typesetter, set.density, nodes.text?.maxLines, set.sides.join()],
        set.#exists,
        ...[nodes.text, links.text].flatMap((text) => [text?.content ?? [], text?.size ?? []]),
      ];
    };
    return sameLists(listsOf(this), listsOf(other));
  }

  #unplaced(id: number, zoom: number): Label {
    const { nodeCount, nodes, links } = this.scene.graph;
    const isNode = id < nodeCount;
    const index = isNode ? id : id - nodeCount;
    const { content, size, color, maxLines } = this.scene[isNode ? 'nodes' : 'links'].text!;
    const block = this.settings.typesetter.set(content[index], maxLines);
    const share = zoom / (this.#designZoom ?? 0);
    const [least, most] = this.#scales;
    // Whole twentieths, so that a glide of the zoom does not set a new font on each frame.
    const scale = clamp(Math.floor(20 * share) / 20, least, most);
    return {
      id,
      item: isNode ? nodes[index] : links[index],
      block,
      size: size[index] * scale,
      color: color.css[color.index[index]],
      side: 'center',
      x: 0,
      y: 0,
      halfWidth: ((block.width * size[index]) / 2 + LABEL_HALO) * scale,
      halfHeight: ((block.height * size[index]) / 2 + LABEL_HALO / 2) * scale,
      cos: 1,
      sin: 0,
    };
  }

  #nodeLabel(i: number, zoom: number, side: Side): Label {
    const { graph, nodes } = this.scene;
    const label = this.#unplaced(i, zoom);
    if (typeof side === 'number' && !this.isSmall) {
      const [dx, dy, length] = CALLOUTS[side];
      const reach = nodes.radius[i] * zoom + length;
      // The line ends on the label's edge.
      const [across, down] = [dx, dy].map((part) => clamp(2 * part, -1, 1));
      const [x, y] = [
        graph.x[i] * zoom + dx * reach + across * label.halfWidth,
        graph.y[i] * zoom + dy * reach + down * label.halfHeight,
      ];
      return Object.assign(label, { x, y, side });
    }
    label.side = (this.isSmall ? this.allSides(i) : this.sides).includes(side as NodeSide) ? side : this.sides[0];
    const [dx, dy] = DIRECTIONS[label.side as NodeSide];
    // At a corner, the label touches a round outline sooner.
    const share = dx && dy && !nodes.look ? Math.SQRT1_2 : 1;
    const [across, down] = extentOf(nodes, i);
    const reach = (dy > 0 && nodes.look?.depth?.(i)) || down;
    label.x = graph.x[i] * zoom + dx * (share * across * zoom + label.halfWidth + 2);
    label.y = graph.y[i] * zoom + dy * (share * reach * zoom + label.halfHeight + 1);
    return Object.assign(label, nodes.text!.place?.(i, label, zoom));
  }

  #linkLabel(i: number, zoom: number, side: Side, slack: number): Label | null {
    const { graph, links } = this.scene;
    const label = this.#unplaced(graph.nodeCount + i, zoom);
    label.side = typeof side === 'number' && this.isSmall ? side : 0;
    const { showsAll } = this.settings;
    const { along, flipped } = LINK_SLOTS[label.side];
    const upright = showsAll || LINK_SLOTS[label.side].upright;
    const path = this.#path.at(i);
    const reserved = path.route?.label;
    if (reserved && !label.side) {
      // Zoomed in, the room grows and the label does not, so it keeps to the side of the room where its link runs.
      const { x, y } = path.point(reserved.t);
      label.hasGround = showsAll && path.distanceTo(reserved.x, reserved.y) * zoom < label.halfHeight / 4;
      const spread = Math.min(zoom, this.#scales[1] * (this.#designZoom ?? zoom));
      return Object.assign(label, { x: x * zoom + (reserved.x - x) * spread, y: y * zoom + (reserved.y - y) * spread });
    }
    const [start, end] = path.exposedRange();
    const t = start + (end - start) * along;
    const from = path.point(start);
    const middle = path.point(t);
    const to = path.point(end);
    const length = 2 * Math.min(...[from, to].map(({ x, y }) => Math.hypot(middle.x - x, middle.y - y))) * zoom;
    const needed = showsAll ? 0 : upright ? SHORTEST_LABELLED_LINK : 2 * label.halfWidth;
    if ((start < end ? length : 0) + slack < needed) return null;

    const angle = path.angle(t);
    // The margin keeps the text of a vertical link from flipping with each small movement.
    const turn = Math.cos(angle + 0.02) < 0 ? -1 : 1;
    const cos = turn * Math.cos(angle);
    const sin = turn * Math.sin(angle);
    if (!upright) Object.assign(label, { cos, sin });
    // Above a straight link, and outside a curve, so that the text hides neither the line nor an arrow on it.
    const bulge = (2 * middle.y - from.y - to.y) * cos - (2 * middle.x - from.x - to.x) * sin;
    const outward = (!path.straight && bulge > 0) !== flipped ? 1 : -1;
    const offset = outward * (reachOf(label, -sin, cos) + links.width[i] / 2);
    label.x = middle.x * zoom - offset * sin;
    label.y = middle.y * zoom + offset * cos;
    return label;
  }
}
