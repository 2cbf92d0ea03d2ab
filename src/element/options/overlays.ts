import { json } from './option.js';

export class OverlayOptions {
  /** Paths to draw side by side in levels, in place of `data`: each is `{ hops: [...] }`. */
  traces = json<readonly object[]>('paint');
  /** Shapes drawn as SVG over the canvas, in graph coordinates. */
  annotations = json<readonly object[]>('paint');
}
