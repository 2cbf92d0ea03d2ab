import { arrange } from './arrange.js';
import type { HopOf, Trace, TraceLayout, TraceOptions, TraceSegment } from './types.js';

export type { TraceBounds } from './bounds.js';
export { genUID, nodeGradient, traceCurve, type TraceGradient } from './drawing.js';
export type { Trace, TraceLayout, TraceNode, TraceOptions, TraceSegment } from './types.js';

/** Lays traces out side by side, through nodes that stand in levels. Throws an error that names any invalid item. */
export function traceLayout<T extends Trace>(
  traces: readonly T[],
  options: TraceOptions<T> = {},
): TraceLayout<HopOf<T>> {
  const { bounds, nodes, steps } = arrange(traces, options as TraceOptions);
  const segments: TraceSegment[] = [];
  for (const { index, width, hops, start, end, defined, points, smoothness, horizontal } of steps) {
    const last = segments.at(-1);
    if (last?.index === index && last.defined === defined) {
      last.end = end;
      last.points.splice(-1, 1, ...points.slice(1));
    } else segments.push({ index, width, hops, start, end, defined, points, smoothness, horizontal });
  }
  return { bounds, nodes, segments };
}
