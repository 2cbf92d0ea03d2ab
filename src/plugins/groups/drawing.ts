// A file that places its nodes, as yEd's does, may also give each group a frame. While the nodes stay pinned, those show.

import { framesOf, marginsOf, partFrames, type DataGroup, type GroupMargins, type Nesting } from '../../algorithms.js';
import {
  PLAIN_ZOOM,
  boxesOf,
  cachedFor,
  centroid,
  emptyBox,
  extendBox,
  extentOf,
  isPinned,
  overlap,
  pathTo,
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
import { freePlace } from './free-place.js';
import { fieldsOf } from './group-facts.js';
import type { Options } from './index.js';

/** Around a node that is moved to another frame, in graph units. */
const CLEARANCE = 3;

export class Drawing {
  /** Takes the file's coordinates to the graph's. Undefined unless the frames show. */
  #toGraph?: (point: Point) => Point;
  readonly #subject = new Watch();
  readonly #margins = cachedFor((scene: Scene) => this.#marginsIn(scene));

  /** The group in which each node was last seen, and the nodes that have changed theirs since. */
  #homes = new WeakMap<LiveNode, unknown>();
  #movers: LiveNode[] = [];
  readonly #graph = new Watch();
  #collapsed = new Set<unknown>();

  constructor(private readonly host: PluginHost<Options>) {}

  /** Finds out how the file's places were scaled. That is kept, since the user may move nodes afterwards. */
  follow(nodes: readonly LiveNode[], { groups, groupOf, anchors }: Nesting<LiveNode>): void {
    const { data, options } = this.host;
    const hasFrames = groups.some((group) => !group.container && fieldsOf(this.host, group)?.width > 0);
    const placed = hasFrames ? nodes.filter((node) => !anchors.has(node) && isPlaced(this.#givenPlace(node))) : [];
    if (this.#subject.changed(data.info, (options as Fields).positions)) this.#toGraph = undefined;
    if (!placed.length || !placed.every(isPinned)) return void (this.#toGraph = undefined);
    if (!this.#toGraph) this.#homes = new WeakMap();
    for (const node of placed) {
      const home = groupOf.get(node)?.id;
      if (this.#homes.has(node) && this.#homes.get(node) !== home) this.#movers.push(node);
      this.#homes.set(node, home);
    }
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

  /** Keeps the nesting true after a change, since no layout moves pinned nodes. */
  settle(): void {
    if (!this.#toGraph) return;
    this.#rehouse();
    if (this.#graph.changed(this.host.graph)) this.#makeRoom();
  }

  /** A file has no room for a folder that it shows closed. */
  #makeRoom(): void {
    const { scene, layout } = this.host;
    const { groups } = scene.groupTree;
    const opened = groups.filter(({ id, hidden }) => !hidden && this.#collapsed.has(id));
    this.#collapsed = new Set(groups.filter(({ hidden }) => hidden).map(({ id }) => id));
    if (!opened.length) return;
    const priority = new Uint8Array(scene.graph.nodeCount);
    for (const { members } of opened) priority[members[0]] = 1;
    layout.moveNodes(({ x, y, fx, fy }) => {
      partFrames(this.#contentOf(scene), { x, y }, this.#margins(scene), priority);
      for (let i = 0; i < x.length; i++) if (!Number.isNaN(fx[i] + fy[i])) [fx[i], fy[i]] = [x[i], y[i]];
    });
  }

  /** A node that has changed its group moves to a free place in that group's frame. */
  #rehouse(): void {
    for (const node of this.#movers.splice(0)) {
      const { scene, layout } = this.host;
      if (!scene.graph.hasNode(node)) continue;
      const { groups, groupOf } = scene.groupTree;
      const path = pathTo(scene.groupTree, groupOf[node.index]);
      const room = path.map(({ fields }) => this.#frameOf(fields)).findLast(Boolean);
      const frames = this.framesIn(scene)!.map(({ box, title }, i) => (path.includes(groups[i]) ? title : box));
      const others = scene.graph.nodes.filter((other) => other !== node && scene.nodes.visible[other.index]);
      const halfSize = (of: LiveNode): number[] => extentOf(scene.nodes, of.index).map((half) => half + CLEARANCE);
      const boxOf = (of: LiveNode): Box => {
        const [across, down] = halfSize(of);
        return { x0: of.x - across, y0: of.y - down, x1: of.x + across, y1: of.y + down };
      };
      // In a full frame it is better on a node than outside.
      const place =
        freePlace(node, halfSize(node), [...frames, ...others.map(boxOf)], room) ??
        freePlace(node, halfSize(node), frames, room);
      if (place) Object.assign(node, place, { fx: place.x, fy: place.y });
      layout.nodesMoved();
    }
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
      const own = outlines[groupOf[i]]?.box;
      const given = centroid((membersOf(node) ?? [node]).map((member) => this.#givenPlace(member)));
      const place = isPlaced(given) && !isAnchor[i] ? this.#toGraph!(given) : undefined;
      // A member that the file has elsewhere is to widen the frame, for as long as it lies outside.
      const isInside = place && (!own || overlap(own, { x0: place.x, y0: place.y, x1: place.x, y1: place.y }));
      return isInside ? place : own ? { x: (own.x0 + own.x1) / 2, y: (own.y0 + own.y1) / 2 } : node;
    });
    const [x, y] = (['x', 'y'] as const).map((axis) => Float64Array.from(places, (place) => place[axis]));
    return marginsOf(this.#contentOf(scene), { x, y }, outlines);
  }
}
