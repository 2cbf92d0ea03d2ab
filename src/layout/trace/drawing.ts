import type { TraceNode, TraceSegment } from './types.js';

export type Curve = Pick<TraceSegment, 'points' | 'smoothness' | 'horizontal'>;

export interface TraceGradient {
  gradientUnits: 'userSpaceOnUse';
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  /** Two for each ribbon. */
  stops: { traceIndex: number; offset: number }[];
}

export function drawCurve(
  { points, smoothness, horizontal }: Curve,
  path: Pick<CanvasPath, 'moveTo' | 'lineTo' | 'bezierCurveTo'>,
): void {
  points.forEach(([x, y], i) => {
    if (!i) return path.moveTo(x, y);
    const [fromX, fromY] = points[i - 1];
    if (x === fromX || y === fromY) return path.lineTo(x, y);
    const [dx, dy] = horizontal ? [smoothness * (x - fromX), 0] : [0, smoothness * (y - fromY)];
    path.bezierCurveTo(fromX + dx, fromY + dy, x - dx, y - dy, x, y);
  });
}

/** A segment's middle line, for the `d` of an SVG `<path>`. */
export function traceCurve(segment: Curve): string {
  let data = '';
  const command =
    (letter: string) =>
    (...values: number[]) => {
      data += letter + values.map((value) => +value.toFixed(3)).join(' ');
    };
  drawCurve(segment, { moveTo: command('M'), lineTo: command('L'), bezierCurveTo: command('C') });
  return data;
}

/** A `<linearGradient>` that gives each part of a node the colour of the ribbon that passes there. */
export function nodeGradient({ traceStops, horizontal }: Pick<TraceNode, 'traceStops' | 'horizontal'>): TraceGradient {
  const [from, to] = [traceStops[0].start, traceStops.at(-1)!.end];
  const stops = traceStops.flatMap(({ traceIndex, start, end }) =>
    // Rounding keeps the end of one ribbon from passing the start of the next.
    [start, end].map((position) => ({ traceIndex, offset: +((position - from) / (to - from) || 0).toFixed(6) })),
  );
  const line = horizontal ? { x1: 0, y1: from, x2: 0, y2: to } : { x1: from, y1: 0, x2: to, y2: 0 };
  return { gradientUnits: 'userSpaceOnUse', ...line, stops };
}

/** A new `id` for a gradient. As text, the result is the `url(#…)` that refers to it. */
export function genUID(): { id: string; toString(): string } {
  const id = `trace-${[...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('-')}`;
  return { id, toString: () => `url(#${id})` };
}
