import type { Frame, LiveNode, Point, Scene } from '../../plugin.js';
import { encloses } from './enclosed.js';

/** The box or lasso that the user is drawing, in graph coordinates. */
export class Marquee {
  #points: Point[];

  constructor(
    readonly shape: 'box' | 'lasso',
    /** Whether what was selected before stays selected. */
    readonly adds: boolean,
    start: Point,
  ) {
    this.#points = [start];
  }

  extendTo(point: Point): void {
    const [start] = this.#points;
    if (this.shape === 'lasso') this.#points.push(point);
    else this.#points = [start, { x: point.x, y: start.y }, point, { x: start.x, y: point.y }];
  }

  /** The visible nodes whose centres lie inside. */
  nodesIn({ graph, nodes }: Scene): LiveNode[] {
    const contains = encloses(this.#points);
    return graph.nodes.filter((_, i) => nodes.visible[i] && contains(graph.x[i], graph.y[i]));
  }

  draw({ ctx, scene, viewport }: Frame): void {
    ctx.beginPath();
    for (const { x, y } of this.#points) ctx.lineTo(x, y);
    ctx.closePath();
    ctx.fillStyle = ctx.strokeStyle = scene.theme.accent;
    ctx.lineWidth = 1.25 / viewport.k;
    ctx.lineJoin = 'round';
    ctx.stroke();
    ctx.globalAlpha = 0.1;
    ctx.fill();
  }
}
