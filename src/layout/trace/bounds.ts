/** A box with the fields of a `DOMRect`, and its centre. */
export class TraceBounds {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly cx: number;
  readonly cy: number;

  constructor(
    readonly left: number,
    readonly top: number,
    readonly right: number,
    readonly bottom: number,
  ) {
    [this.x, this.y] = [left, top];
    [this.width, this.height] = [right - left, bottom - top];
    [this.cx, this.cy] = [(left + right) / 2, (top + bottom) / 2];
  }

  /** A box that is larger by these amounts. */
  expanded(left: number, top = left, right = left, bottom = top): TraceBounds {
    return new TraceBounds(this.left - left, this.top - top, this.right + right, this.bottom + bottom);
  }
}
