import { drawCurve, nodeGradient, type TraceNode, type TraceStep } from '../../algorithms.js';
import type { Frame, LiveLink, LiveNode, NodeLook, NodeStyle } from '../../plugin.js';

const RING_WIDTH = 2.5;
/** The share of its lane that a ribbon fills, which leaves a hairline between neighbours. */
const RIBBON_SHARE = 0.85;

/** Nodes as capsules, whose outline takes the colours of the ribbons that pass. */
export class TraceLook implements NodeLook {
  /** By trace. The links' colours are read after the nodes', and then put here. */
  readonly traceColors: string[] = [];
  readonly #extents: [number, number][];

  /** A node that comes from no trace has no shape, and is a disc. */
  constructor(
    private readonly shapes: (TraceNode | undefined)[],
    radius: NodeStyle['radius'],
  ) {
    this.#extents = shapes.map((shape, i) =>
      shape ? [shape.bounds.width / 2, shape.bounds.height / 2] : [radius[i], radius[i]],
    );
  }

  extent(index: number): [number, number] {
    return this.#extents[index];
  }

  contains(index: number, dx: number, dy: number): boolean {
    const [x, y] = this.extent(index);
    const r = Math.min(x, y);
    return Math.hypot(Math.max(0, Math.abs(dx) - x + r), Math.max(0, Math.abs(dy) - y + r)) <= r;
  }

  draw({ ctx, scene: { graph, nodes, theme } }: Frame, index: number): void {
    const shape = this.shapes[index];
    const ring = shape ? Math.min(shape.defined ? RING_WIDTH : RING_WIDTH / 2, ...this.extent(index)) : 0;
    const [x, y] = this.extent(index).map((half) => half - ring / 2);
    const ownColor = nodes.color.index[index];
    ctx.save();
    ctx.translate(graph.x[index], graph.y[index]);
    ctx.beginPath();
    ctx.roundRect(-x, -y, 2 * x, 2 * y, Math.min(x, y));
    ctx.fillStyle = ownColor || !shape ? nodes.color.css[ownColor] : theme.background;
    ctx.fill();
    if (shape && ring) {
      ctx.strokeStyle = this.#outline(ctx, shape, theme.node);
      ctx.lineWidth = ring;
      if (!shape.defined) ctx.setLineDash([2 * ring, 1.5 * ring]);
      ctx.stroke();
    }
    ctx.restore();
  }

  #outline(ctx: CanvasRenderingContext2D, shape: TraceNode, fallback: string): CanvasGradient | string {
    const { x1, y1, x2, y2, stops } = nodeGradient(shape);
    const colors = stops.map(({ traceIndex }) => this.traceColors[traceIndex] ?? fallback);
    if (!shape.traceWidth || colors.every((color) => color === colors[0])) return colors[0];
    const { cx, cy } = shape.bounds;
    const gradient = ctx.createLinearGradient(x1 - cx, y1 - cy, x2 - cx, y2 - cy);
    stops.forEach(({ offset }, i) => gradient.addColorStop(offset, colors[i]));
    return gradient;
  }
}

/** Strokes the middle line of a link's ribbon. Each end follows its node, which may have been dragged. */
export function strokeRibbon(
  ctx: CanvasRenderingContext2D,
  link: LiveLink,
  step: TraceStep,
  color: string,
  width: number,
): void {
  const follow = (node: LiveNode, { bounds }: TraceNode, [x, y]: [number, number]): [number, number] => [
    x + (node.x - bounds.cx),
    y + (node.y - bounds.cy),
  ];
  const points = step.points.map((point, i, { length }) =>
    i < 2 ? follow(link.source, step.source, point) : i >= length - 2 ? follow(link.target, step.target, point) : point,
  );
  ctx.strokeStyle = color;
  ctx.lineWidth = width;
  ctx.lineJoin = 'round';
  ctx.beginPath();
  drawCurve({ ...step, points }, ctx);
  ctx.stroke();
}

export function paintRibbon(ctx: CanvasRenderingContext2D, link: LiveLink, step: TraceStep, color: string): void {
  if (!step.width) return;
  ctx.save();
  if (!step.defined) ctx.setLineDash([Math.min(4, 1 + step.width), Math.min(3, 0.5 + step.width)]);
  strokeRibbon(ctx, link, step, color, step.width * RIBBON_SHARE);
  ctx.restore();
}
