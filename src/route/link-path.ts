// The one place that knows where a link runs: for the canvas, for export and for picking.

import { distanceToSegment } from '../graph/geometry.js';
import type { Box, Point } from '../graph/types.js';
import { LOOP_SIZE } from '../style/fan-out.js';
import type { LinkRoute, Scene } from '../style/scene.js';

const CURVE_SEGMENTS = 32;
const QUICK_TRIES = 6;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function nodeContains({ graph, nodes }: Scene, node: number, x: number, y: number): boolean {
  const dx = x - graph.x[node];
  const dy = y - graph.y[node];
  return dx * dx + dy * dy <= nodes.radius[node] ** 2 && (nodes.look?.contains(node, dx, dy) ?? true);
}

/**
 * A link as a cubic Bézier curve from (x0, y0) to (x3, y3), or as a `route`, whose bounding box then takes the place of
 * the two control points. `at` reuses the object for another link.
 */
export class LinkPath {
  link = 0;
  straight = true;
  route?: LinkRoute;
  x0 = 0;
  y0 = 0;
  x1 = 0;
  y1 = 0;
  x2 = 0;
  y2 = 0;
  x3 = 0;
  y3 = 0;

  constructor(readonly scene: Scene) {}

  at(link: number): this {
    const { graph, links } = this.scene;
    const source = graph.source[link];
    const target = graph.target[link];
    const curvature = links.curvature ? links.curvature[link] : 0;
    const x0 = (this.x0 = graph.x[source]);
    const y0 = (this.y0 = graph.y[source]);
    const dx = (this.x3 = graph.x[target]) - x0;
    const dy = (this.y3 = graph.y[target]) - y0;
    this.link = link;
    const route = (this.route = links.routes?.[link]?.between(x0, y0, this.x3, this.y3));
    this.straight = !curvature && !route;
    if (route) ({ x0: this.x1, y0: this.y1, x1: this.x2, y1: this.y2 } = route.box);
    else if (source === target) {
      const angle = ((links.turnLoop?.(link, graph) ?? links.rotation?.[link] ?? 0) * Math.PI) / 180;
      const cos = curvature * LOOP_SIZE * Math.cos(angle);
      const sin = curvature * LOOP_SIZE * Math.sin(angle);
      this.x1 = x0 + sin;
      this.y1 = y0 - cos;
      this.x2 = x0 + cos;
      this.y2 = y0 + sin;
    } else {
      // A quadratic curve, with its control point beside the middle, written as a cubic one.
      this.x1 = x0 + (dx + 2 * curvature * dy) / 3;
      this.y1 = y0 + (dy - 2 * curvature * dx) / 3;
      this.x2 = this.x1 + dx / 3;
      this.y2 = this.y1 + dy / 3;
    }
    return this;
  }

  /** `t` runs from 0 at the source to 1 at the target. */
  point(t: number): Point {
    if (this.route) return this.route.point(t);
    const u = 1 - t;
    const a = u * u * u;
    const b = 3 * u * u * t;
    const c = 3 * u * t * t;
    const d = t * t * t;
    return {
      x: a * this.x0 + b * this.x1 + c * this.x2 + d * this.x3,
      y: a * this.y0 + b * this.y1 + c * this.y2 + d * this.y3,
    };
  }

  /** The direction of travel at `t`, in radians. */
  angle(t: number): number {
    const [before, after] = [this.point(t - 1e-3), this.point(t + 1e-3)];
    return Math.atan2(after.y - before.y, after.x - before.x);
  }

  /** How many straight pieces, of equal steps in `t`, follow the link to within `tolerance`. Not for a route. */
  piecesFor(tolerance: number): number {
    const first = (this.x0 - 2 * this.x1 + this.x2) ** 2 + (this.y0 - 2 * this.y1 + this.y2) ** 2;
    const second = (this.x1 - 2 * this.x2 + this.x3) ** 2 + (this.y1 - 2 * this.y2 + this.y3) ** 2;
    return Math.ceil(Math.sqrt((0.75 * Math.sqrt(Math.max(first, second))) / tolerance)) || 1;
  }

  /** The link as points, to within a tenth of a graph unit. */
  toPolyline(): [x: number, y: number][] {
    const flat = this.route?.corners ?? this.route?.flatten(0.1);
    if (flat) return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
    const pieces = this.straight ? 1 : this.piecesFor(0.1);
    return Array.from({ length: pieces + 1 }, (_, i) => this.point(i / pieces)).map(({ x, y }) => [x, y]);
  }

  trace(ctx: CanvasPath): void {
    if (this.route) return this.route.trace(ctx);
    ctx.moveTo(this.x0, this.y0);
    if (this.straight) ctx.lineTo(this.x3, this.y3);
    else ctx.bezierCurveTo(this.x1, this.y1, this.x2, this.y2, this.x3, this.y3);
  }

  /** False only when the link is sure to stay more than `margin` outside `box`. */
  mayTouch(box: Box, margin = 0): boolean {
    return (
      Math.max(this.x0, this.x1, this.x2, this.x3) >= box.x0 - margin &&
      Math.min(this.x0, this.x1, this.x2, this.x3) <= box.x1 + margin &&
      Math.max(this.y0, this.y1, this.y2, this.y3) >= box.y0 - margin &&
      Math.min(this.y0, this.y1, this.y2, this.y3) <= box.y1 + margin
    );
  }

  distanceTo(x: number, y: number): number {
    if (this.route) return this.route.distanceTo(x, y);
    if (this.straight) return distanceToSegment(x, y, this.x0, this.y0, this.x3, this.y3);
    let least = Infinity;
    let from = this.point(0);
    for (let i = 1; i <= CURVE_SEGMENTS; i++) {
      const to = this.point(i / CURVE_SEGMENTS);
      least = Math.min(least, distanceToSegment(x, y, from.x, from.y, to.x, to.y));
      from = to;
    }
    return least;
  }

  /** The values of `t` at which the link leaves its source's outline and meets its target's. */
  exposedRange(): [number, number] {
    if (this.route?.isExposed) return [0, 1];
    const source = this.scene.graph.source[this.link];
    const target = this.scene.graph.target[this.link];
    const turn = source === target ? 0.5 : 0;
    return [this.#leaveNode(0, 1 - turn, source), this.#leaveNode(1, turn, target)];
  }

  /** An arrow of `length`, at `position` between the source's outline (0) and the target's (1). */
  arrow(length: number, position: number): { tip: Point; tail: Point } {
    const [start, end] = this.exposedRange();
    const earliest = position < 1 && start < end ? this.#travel(start, end, length) : end;
    const t = earliest + (end - earliest) * Math.max(0, Math.min(1, position));
    const tip = this.point(t);
    const behind = this.point(this.#travel(t, 0, length));
    const stretch = length / (distance(behind, tip) || 1);
    return { tip, tail: { x: tip.x + (behind.x - tip.x) * stretch, y: tip.y + (behind.y - tip.y) * stretch } };
  }

  #leaveNode(from: number, to: number, node: number): number {
    const { scene } = this;
    // A route need not start at the node's centre.
    if (!scene.nodes.look && !this.route) return this.#travel(from, to, scene.nodes.radius[node]);
    return this.#leave(from, to, ({ x, y }) => nodeContains(scene, node, x, y));
  }

  /** The `t` on the way to `to` whose point lies `reach` from that of `from`; `to` itself when none does. */
  #travel(from: number, to: number, reach: number): number {
    const origin = this.point(from);
    let t = to;
    // Distance is almost proportional to `t`, so rescaling converges in a few steps.
    for (let tries = 0; tries < QUICK_TRIES; tries++) {
      const share = reach / distance(this.point(t), origin);
      t = from + (t - from) * share;
      if (this.straight) return share < 1 ? t : to;
      if (!((t - to) * (from - to) > 0)) break;
      if (Math.abs(share - 1) < 2e-3) return t;
    }
    return this.#leave(from, to, (point) => distance(point, origin) < reach);
  }

  /** Bisects for the `t` between `from` and `to` at which the link leaves a region. */
  #leave(from: number, to: number, inside: (point: Point) => boolean): number {
    for (let i = 0; i < 16; i++) {
      const middle = (from + to) / 2;
      if (inside(this.point(middle))) from = middle;
      else to = middle;
    }
    return (from + to) / 2;
  }
}
