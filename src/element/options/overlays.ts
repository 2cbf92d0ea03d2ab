import type { Fields } from '../../graph/types.js';
import type { Trace, TraceOptions } from '../../layout/trace/types.js';
import type { Annotation } from '../features/annotations/types.js';
import { json } from './option.js';

export class OverlayOptions<N = Fields, L = Fields> {
  /** Paths to draw side by side through levels of nodes, in place of `data`. Each is `{ hops: [...] }`. */
  traces = json<readonly (Trace & Fields)[]>('paint');
  /** How `traces` are laid out: the options of `traceLayout`, such as `{ "horizontal": true }`. */
  traceOptions = json<TraceOptions>('paint');
  /** Shapes drawn as SVG over the canvas, in graph coordinates. */
  annotations = json<readonly Annotation<N, L>[]>('paint');
}
