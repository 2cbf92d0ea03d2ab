// A file that places its nodes, as yEd's does, may also give each group a frame. While the nodes stay pinned, those show.

import { framesOf, marginsOf, type DataGroup, type GroupMargins, type Nesting } from '../../algorithms.js';
import {
  boxesOf,
  cachedFor,
  centroid,
  emptyBox,
  extendBox,
  isPinned,
  isPlaced,
  membersOf,
  toNumber,
  Watch,
  type Box,
  type Fields,
  type GroupFrame,
  type GroupNode,
  type LiveNode,
  type PluginHost,
  type Point,
  type Scene,
} from '../../plugin.js';
import { fieldsOf } from './group-facts.js';
import type { Options } from './index.js';

/** The zoom at which titles have their usual size, where no text in nodes decides it. */
const PLAIN_ZOOM = 1.5;

export class Drawing {
  /** Takes the file's coordinates to the graph's. Undefined unless the frames show. */
  #toGraph?: (point: Point) => Point;
  readonly #subject = new Watch();
  readonly #margins = cachedFor((scene: Scene) => this.#marginsIn(scene));

  constructor(private readonly host: PluginHost<Options>) {}

  /** Finds out how the file's places were scaled. That is kept, since the user may move nodes afterwards. */
  follow(nodes: readonly LiveNode[], { groups, anchors }: Nesting<LiveNode>): void {
    const { data, options } = this.host;
    const hasFrames = groups.some((group) => !group.container && fieldsOf(this.host, group)?.width > 0);
    const placed = hasFrames ? nodes.filter((node) => !anchors.has(node) && isPlaced(this.#givenPlace(node))) : [];
    if (this.#subject.changed(data.info, (options as Fields).positions)) this.#toGraph = undefined;
    if (!placed.length || !placed.every(isPinned)) return void (this.#toGraph = undefined);
    if (this.#toGraph) return;
    const [given, pinned] = [emptyBox(), emptyBox()];
    for (const node of placed) {
      const { x, y } = this.#givenPlace(node);
      extendBox(given, x, y);
      extendBox(pinned, node.fx ?? node.x, node.fy ?? node.y);
    }
    const sizeOf = ({ x0, y0, x1, y1 }: Box): number => x1 - x0 + y1 - y0;
    const factor = sizeOf(pinned) / sizeOf(given) || 1;
    this.#toGraph = ({ x, y }) => ({ x: pinned.x0 + (x - given.x0) * factor, y: pinned.y0 + (y - given.y0) * factor });
  }

  /** The anchor of an empty group stands where the file has its frame. */
  pinAnchor(anchor: LiveNode, group: DataGroup<LiveNode>, isAlone: boolean): void {
    const frame = isAlone && this.#frameOf(fieldsOf(this.host, group));
    if (!frame || isPinned(anchor)) return;
    anchor.x = anchor.fx = (frame.x0 + frame.x1) / 2;
    anchor.y = anchor.fy = (frame.y0 + frame.y1) / 2;
  }

  /** Among pinned nodes, a free one would drift out of its frame. */
  pinGroups(nodes: readonly GroupNode[]): void {
    for (const node of this.#toGraph ? nodes : []) if (!isPinned(node)) [node.fx, node.fy] = [node.x, node.y];
  }

  framesIn(scene: Scene): GroupFrame[] | undefined {
    return this.#toGraph && framesOf(this.#contentOf(scene), scene.graph, this.#margins(scene));
  }

  #contentOf(scene: Scene): Parameters<typeof framesOf>[0] {
    const boxes = boxesOf(this.host, scene);
    return { tree: scene.groupTree, boxes, room: { zoom: boxes.textZoom ?? PLAIN_ZOOM } };
  }

  #givenPlace(node: LiveNode): Point {
    const given = this.host.data.store.live.givenPlace(node);
    return { x: toNumber(given?.fx ?? given?.x), y: toNumber(given?.fy ?? given?.y) };
  }

  #frameOf(fields: Fields = {}): Box | undefined {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => toNumber(fields[name]));
    if (!this.#toGraph || Number.isNaN(x + y) || !(width > 0 && height > 0)) return undefined;
    const [from, to] = [-0.5, 0.5].map((share) => this.#toGraph!({ x: x + share * width, y: y + share * height }));
    return { x0: from.x, y0: from.y, x1: to.x, y1: to.y };
  }

  #marginsIn(scene: Scene): GroupMargins {
    const { groups, groupOf, isAnchor } = scene.groupTree;
    const outlines = groups.map(({ fields, hidden }) => {
      const box = hidden ? undefined : this.#frameOf(fields);
      return box && { box };
    });
    const places = scene.graph.nodes.map((node, i) => {
      const own = isAnchor[i] && outlines[groupOf[i]]?.box;
      if (own) return { x: (own.x0 + own.x1) / 2, y: (own.y0 + own.y1) / 2 };
      const given = centroid((membersOf(node) ?? [node]).map((member) => this.#givenPlace(member)));
      return isPlaced(given) ? this.#toGraph!(given) : node;
    });
    const [x, y] = (['x', 'y'] as const).map((axis) => Float64Array.from(places, (place) => place[axis]));
    return marginsOf(this.#contentOf(scene), { x, y }, outlines);
  }
}
