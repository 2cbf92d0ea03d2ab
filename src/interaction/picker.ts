import { cachedFor } from '../cache.js';
import type { Fields, LiveLink, LiveNode, Point } from '../graph/types.js';
import { LinkPath, nodeContains } from '../route/link-path.js';
import type { AreaPainter, CustomPaint, Scene } from '../style/scene.js';
import { Candidates } from './candidates.js';
import type { HitTest } from './hit-context.js';
import type { PickCanvas, Target } from './pick-canvas.js';

export type Pick<N = Fields, L = Fields> =
  { node: LiveNode<N>; link?: undefined } | { link: LiveLink<N, L>; node?: undefined };

/** Nodes drawn smaller than this radius, in CSS pixels, are still hit within it. */
const MIN_NODE_REACH = 3;
/** Added to each side of a link, as in the peer, so that a hairline can be hit with no precision at all. */
const LINK_SLACK = 1;

interface Candidate extends Target {
  pick: Pick;
  /** The geometric hit test, used when pixels cannot be read. */
  covers(): boolean;
}

/** Finds what lies at a point, from the scene as it is at that moment. */
export class Picker {
  readonly #candidatesOf = cachedFor((scene: Scene): Candidates => {
    const candidates = new Candidates(scene, this.#latest?.deref());
    this.#latest = new WeakRef(candidates);
    return candidates;
  });
  #latest?: WeakRef<Candidates>;
  /** Until it is there, the geometry decides, as it does where pixels cannot be read. */
  canvas?: PickCanvas;
  /** Without it, a painted item is hit only in its own shape. */
  hitTest?: HitTest;

  /** `point` is in graph coordinates; `linkPrecision` widens links, in CSS pixels. A `map` shows only some links, or none. */
  pick(
    scene: Scene,
    point: Point,
    zoom: number,
    linkPrecision: number,
    map?: { showsLink?(link: number): boolean },
  ): Pick | null {
    const candidates = this.#candidatesOf(scene);
    const { graph } = scene;
    const nodes = { ...scene.nodes, custom: scene.conventions.hitPainter(scene.nodes.custom) };
    const links = { ...scene.links, custom: scene.conventions.hitPainter(scene.links.custom) };
    const { x, y } = point;

    const nearNodes = candidates.nodes(point, MIN_NODE_REACH / zoom);
    // What lies under a node's own shape need not be painted.
    const lowest = nodes.paintArea ? 0 : nearNodes.findLastIndex((i) => nodeContains(scene, i, x, y));
    const nodeCandidates = nearNodes
      .slice(Math.max(0, lowest))
      .map((i) => this.#candidate({ node: graph.nodes[i] }, nodes, point, zoom, () => nodeContains(scene, i, x, y)));
    const node = this.#topmost(nodeCandidates, point, zoom) ?? nearestSmallNode(scene, nearNodes, point, zoom);
    if (node && !nodes.look?.isBackdrop?.(node.node!.index)) return node;
    const showsLink = map ? map.showsLink : () => true;
    if (!showsLink) return node;

    const path = new LinkPath(scene);
    const reachOf = (i: number): number => ((links.width[i] + linkPrecision) / 2 + LINK_SLACK) / zoom;
    // Where the reaches of links overlap, the nearest link lies on top.
    const linkCandidates = candidates
      .links(point, reachOf)
      .filter(showsLink)
      .map((i) => ({ i, gap: path.at(i).distanceTo(x, y) - reachOf(i) }))
      .sort((a, b) => (links.paintArea ? 0 : b.gap - a.gap))
      .map(({ i, gap }) => this.#candidate({ link: graph.links[i] }, links, point, zoom, () => gap <= 0));
    return this.#topmost(linkCandidates, point, zoom) ?? node;
  }

  #topmost(candidates: Candidate[], { x, y }: Point, zoom: number): Pick | null {
    if (!candidates.length) return null;
    const read = this.canvas?.read(candidates, x, y, zoom);
    const found = read ?? candidates.findLast((candidate) => candidate.covers());
    return found ? found.pick : null;
  }

  /** An item is hit in the area that the user paints for it; without one, in its own shape or where its painter draws. */
  #candidate<Item extends { index: number }>(
    pick: Pick,
    { custom, paintArea }: { custom: CustomPaint<Item> | null; paintArea: AreaPainter<Item> | null },
    { x, y }: Point,
    zoom: number,
    inOwnShape: () => boolean,
  ): Candidate {
    const item = (pick.node ?? pick.link) as unknown as Item;
    const draws = (paint: (ctx: CanvasRenderingContext2D) => void): boolean =>
      !!this.hitTest?.({ a: zoom, d: zoom, e: -x * zoom, f: -y * zoom }, paint);
    if (paintArea) {
      return {
        pick,
        paint: (color, ctx) => paintArea(item, color, ctx, zoom),
        covers: () => draws((ctx) => paintArea(item, '#000001', ctx, zoom)),
      };
    }
    const isPainted = /^(replace|before|after)$/.test(custom?.modes[item.index] as string);
    const covers = (): boolean => inOwnShape() || (isPainted && draws((ctx) => custom!.paint(item, ctx, zoom)));
    const paint = (color: string, ctx: CanvasRenderingContext2D): void => {
      if (!covers()) return;
      ctx.resetTransform();
      ctx.fillStyle = color;
      ctx.fillRect(0, 0, ctx.canvas.width, ctx.canvas.height);
    };
    return { pick, paint, covers };
  }
}

function nearestSmallNode({ graph, nodes }: Scene, near: number[], { x, y }: Point, zoom: number): Pick | null {
  if (nodes.paintArea) return null;
  let least = MIN_NODE_REACH / zoom;
  let found: Pick | null = null;
  for (const i of near) {
    const distance = Math.hypot(graph.x[i] - x, graph.y[i] - y);
    if (distance <= least) [least, found] = [distance, { node: graph.nodes[i] }];
  }
  return found;
}
