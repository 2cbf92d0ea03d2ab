// Describes a scene to the router.

import type { Routes, Spline } from '../../algorithms.js';
import { TEXT_GAP, boxesOf, extentOf, isPinned, toNumber } from '../../plugin.js';
import type { Box, Boxes, Fields, GroupShape, LinkRoute, PluginHost, Scene } from '../../plugin.js';
import type { Options } from './index.js';
import { readNeeds, type Asked, type LinkNeeds } from './read-links.js';

/** The zoom for which routes between plain nodes are meant. */
const PLAIN_ZOOM = 2;
/** A larger diagram keeps the layout's curves as they are. */
const MAX_RELAXED = 500;
const FLOWS = { rl: 0, bu: 1, lr: 2, td: 3 } as const;

/** Where things stand, now or at the end of a glide. */
export interface Picture {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  groupShape(group: number): GroupShape | undefined;
  /** By link, the route that a layout gave. */
  routes: readonly (LinkRoute | undefined)[];
  /** Those that `setLayout()` gave. */
  saved: WeakSet<LinkRoute>;
}

const rectOf = ({ x0, y0, x1, y1 }: Box, x = 0, y = 0): Routes.Rect => [x + x0, y + y0, x + x1, y + y1];

export class Planner {
  readonly #boxes: Boxes;
  readonly #unit: number;
  readonly #needs: LinkNeeds[];
  readonly #guides = new WeakMap<LinkRoute, Routes.Pair[]>();

  constructor(
    private readonly host: PluginHost<Options>,
    readonly scene: Scene,
    private readonly asked: Asked,
  ) {
    const boxes = (this.#boxes = boxesOf(host, scene));
    this.#unit = 1 / (host.layout.room?.zoom ?? boxes.textZoom ?? PLAIN_ZOOM);
    this.#needs = readNeeds(scene, asked, this.#unit, (link) => boxes.linkLabels.width[link] > 0, host.problems);
  }

  planOf(picture: Picture): Routes.Plan {
    const { graph, groupTree, nodes } = this.scene;
    const { layout, options } = this.host;
    const obstacles: Routes.Obstacle[] = [];
    const isLoose = (layout.room?.labelSide ?? this.#boxes.labelSide ?? 'auto') === 'auto';
    const groups = groupTree.groups.map((_, group): Routes.Body | undefined => {
      const shape = picture.groupShape(group);
      if (!shape) return undefined;
      const body = { rect: rectOf(shape.box), contains: shape.contains, isBox: shape.isBox, isGroup: true };
      obstacles.push({ kind: 'frame', rect: body.rect });
      if (shape.title) obstacles.push({ kind: 'title', rect: rectOf(shape.title) });
      return body;
    });
    const bodies = graph.nodes.map((_, node): Routes.Body | undefined => {
      if (groupTree.isAnchor[node]) return groups[groupTree.groupOf[node]];
      if (!Number.isFinite(picture.x[node] + picture.y[node])) return undefined;
      const body = this.#bodyOf(node, picture.x[node], picture.y[node]);
      if (!nodes.visible[node]) return body;
      obstacles.push({ kind: nodes.look?.isBackdrop?.(node) ? 'frame' : 'node', rect: body.rect, body });
      if (this.#boxes.nodeLabels.width[node])
        obstacles.push({ kind: 'label', rect: this.#labelOf(node, body.rect), isLoose });
      return body;
    });
    const wishes = graph.links.map((_, link) => this.#wishOf(link, bodies, picture));
    const flow = layout.selected?.name === 'layered' ? FLOWS[options.layoutDirection] : undefined;
    if (flow === undefined) findHeadings(wishes);
    const isCurvedDiagram = (options as Fields).diagram && options.linkRouting === 'curved';
    const relaxes = isCurvedDiagram && flow !== undefined && wishes.length <= MAX_RELAXED;
    return { unit: this.#unit, obstacles, wishes, flow, relaxes };
  }

  #bodyOf(node: number, x: number, y: number): Routes.Body {
    const { look, radius } = this.scene.nodes;
    const [across, down] = extentOf(this.scene.nodes, node);
    return {
      rect: [x - across, y - down, x + across, y + down],
      isBox: !!this.#boxes.fillsBox[node],
      contains: (px, py) => look?.contains(node, px - x, py - y) ?? (px - x) ** 2 + (py - y) ** 2 <= radius[node] ** 2,
    };
  }

  #labelOf(node: number, [x0, y0, x1, y1]: Routes.Rect): Routes.Rect {
    const { nodeLabels, labelSide } = this.#boxes;
    const side = this.host.layout.room?.labelSide ?? labelSide;
    const [across, down, gap] = [nodeLabels.width[node] / 2, nodeLabels.height[node] / 2, TEXT_GAP].map(
      (pixels) => pixels * this.#unit,
    );
    const x = side === 'left' ? x0 - gap - across : side === 'right' ? x1 + gap + across : (x0 + x1) / 2;
    const isLevel = side === 'left' || side === 'right' || side === 'center';
    const y = isLevel ? (y0 + y1) / 2 : side === 'top' ? y0 - gap - down : y1 + gap + down;
    return [x - across, y - down, x + across, y + down];
  }

  #wishOf(link: number, bodies: (Routes.Body | undefined)[], picture: Picture): Routes.Wish | undefined {
    const { graph } = this.scene;
    const { linkRouting, layout } = this.host.options;
    const [needs, nodes] = [this.#needs[link], [graph.source[link], graph.target[link]]];
    if (!needs || !bodies[nodes[0]] || !bodies[nodes[1]]) return undefined;
    const given = picture.routes[link] as Spline | undefined;
    const bends = this.#bendsOf(link, nodes, picture);
    const hasPort = needs.ends.some(({ port }) => port);
    const isMended = !!given && layout === 'layered';
    if (!linkRouting && !hasPort && !bends && !isMended) return undefined;
    // The core draws a plain line by itself.
    if (linkRouting === 'straight' && !hasPort && !bends && !given && !needs.lane) return undefined;
    const ends = needs.ends.map(({ port, run, width, hasMarker, text, trunk, slot }, end): Routes.End => {
      const [node, body] = [nodes[end], bodies[nodes[end]]!];
      const rect = port?.box && rectOf(port.box, picture.x[node], picture.y[node]);
      return { body, port: port && { ...port, rect }, run, width, hasMarker, text, trunk, slot, heading: undefined };
    });
    const { width, height } = this.#boxes.linkLabels;
    return {
      id: graph.links[link],
      link,
      routing: linkRouting ?? (bends && !hasPort ? 'straight' : 'curved'),
      ends: ends as Routes.Wish['ends'],
      label: width[link] ? [width[link] * this.#unit, height[link] * this.#unit] : undefined,
      guide: given && this.#guideOf(given, nodes, picture),
      bends,
      lane: needs.lane,
    };
  }

  #guideOf(origin: Spline, nodes: number[], { x, y, saved }: Picture): Routes.Guide {
    const { points, ends, labelCenter } = origin;
    if (!this.#guides.has(origin)) {
      this.#guides.set(
        origin,
        Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1]]),
      );
    }
    return {
      origin,
      isSaved: saved.has(origin),
      points: this.#guides.get(origin)!,
      label: labelCenter && [labelCenter.x, labelCenter.y],
      moves: nodes.map((node, end) => [x[node] - ends[2 * end], y[node] - ends[2 * end + 1]]) as Routes.Guide['moves'],
    };
  }

  /** None where a layout has placed one of the nodes. */
  #bendsOf(link: number, nodes: number[], { x, y }: Picture): Routes.Wish['bends'] {
    const points = this.asked.bends[link];
    if (!points) return undefined;
    const { graph, groupTree } = this.scene;
    const { data, layout } = this.host;
    const scale = this.host.use('placeScale')?.();
    const toGraph = (point: Routes.Pair): Routes.Pair => scale?.(point) ?? point;
    const ends = nodes.map((node) => {
      const live = graph.nodes[node];
      const given = data.store.live.givenPlace(live);
      // A group's outline follows its members, so its anchor tells nothing.
      if (groupTree.isAnchor[node])
        return { move: [0, 0], isHome: false, isHeld: !layout.selected || !!layout.selected.force };
      const [homeX, homeY] = toGraph([toNumber(given?.fx ?? given?.x), toNumber(given?.fy ?? given?.y)]);
      const move = [x[node] - homeX, y[node] - homeY];
      const isHome = Math.abs(move[0]) + Math.abs(move[1]) < 1e-3;
      return { move, isHome, isHeld: isHome || (isPinned(live) && (!!scale || given?.fx != null)) };
    });
    const isDragged = ends.some(({ isHome }) => isHome) && (!layout.selected || !!layout.selected.force);
    if (ends.some(({ move }) => Number.isNaN(move[0] + move[1]))) return undefined;
    if (!ends.every(({ isHeld }) => isHeld) && !(isDragged && !this.host.options.cooldownTicks)) return undefined;
    return { points: points.map(toGraph), moves: ends.map(({ move }) => move) as Routes.Guide['moves'] };
  }
}

/** Tells the links of each trunk on which side of their parent all its children lie, if they do. */
function findHeadings(wishes: (Routes.Wish | undefined)[]): void {
  const sides = new Map<Routes.Body, Routes.Side[]>();
  const onTrunks = wishes.filter(
    (wish): wish is Routes.Wish => wish?.ends[0].trunk !== undefined && !wish.ends[0].port,
  );
  for (const { ends } of onTrunks) {
    const [parent, child] = ends.map(({ body }) => body.rect);
    const isBeyond = (side: Routes.Side): boolean =>
      side < 2 ? child[side + 2] < parent[side] : child[side - 2] > parent[side];
    sides.set(ends[0].body, (sides.get(ends[0].body) ?? ([3, 2, 1, 0] as Routes.Side[])).filter(isBeyond));
  }
  for (const { ends } of onTrunks) ends[0].heading = sides.get(ends[0].body)![0];
}
