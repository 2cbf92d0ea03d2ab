import type { Box, Point } from './types.js';

/** When the view follows a graph of a few nodes, that is not blown up to fill the element. */
export const MAX_FIT_ZOOM = 3;
/** The CSS pixels that such a view leaves around the graph. */
export const FIT_PADDING = 28;

/** The zoom `k`, and the point of the graph that lies at the centre. */
export interface View {
  k: number;
  x: number;
  y: number;
}

/** Maps graph coordinates to CSS pixels: `screen = graph * k + t`. */
export class Viewport implements View {
  k = 1;
  x = 0;
  y = 0;
  width = 0;
  height = 0;

  get tx(): number {
    return this.width / 2 - this.x * this.k;
  }

  get ty(): number {
    return this.height / 2 - this.y * this.k;
  }

  get view(): View {
    return { k: this.k, x: this.x, y: this.y };
  }

  /** A small element cannot spare the whole `FIT_PADDING`. */
  get fitPadding(): number {
    return Math.min(FIT_PADDING, this.width / 12, this.height / 12);
  }

  toGraph(x: number, y: number): Point {
    return { x: (x - this.tx) / this.k, y: (y - this.ty) / this.k };
  }

  toScreen(x: number, y: number): Point {
    return { x: x * this.k + this.tx, y: y * this.k + this.ty };
  }

  /** The part of the graph in view, grown by `margin` CSS pixels. */
  visibleBox(margin = 0): Box {
    const halfWidth = (this.width / 2 + margin) / this.k;
    const halfHeight = (this.height / 2 + margin) / this.k;
    return { x0: this.x - halfWidth, y0: this.y - halfHeight, x1: this.x + halfWidth, y1: this.y + halfHeight };
  }

  /** The view that shows all of `box`, with `padding` CSS pixels around it. */
  fit({ x0, y0, x1, y1 }: Box, padding: number): View {
    const room = (size: number): number => Math.max(size - 2 * padding, 1);
    const k = Math.min(room(this.width) / (x1 - x0), room(this.height) / (y1 - y0));
    return { k, x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  }
}
