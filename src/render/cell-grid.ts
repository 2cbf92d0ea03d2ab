import type { Viewport } from '../graph/viewport.js';

/** Squares of `size` CSS pixels over the view. One mark a square bounds the drawing, however large the graph. */
export class CellGrid {
  readonly #x0: number;
  readonly #y0: number;
  /** In graph units. */
  readonly #size: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #taken: Uint8Array;

  constructor(viewport: Viewport, size: number) {
    const { x0, y0 } = viewport.visibleBox();
    [this.#x0, this.#y0, this.#size] = [x0, y0, size / viewport.k];
    this.#columns = Math.ceil(viewport.width / size);
    this.#rows = Math.ceil(viewport.height / size);
    this.#taken = new Uint8Array(this.#columns * this.#rows);
  }

  /** Takes the square at a point of the graph. Returns whether it was in view and free. */
  take(x: number, y: number): boolean {
    const column = Math.floor((x - this.#x0) / this.#size);
    const row = Math.floor((y - this.#y0) / this.#size);
    const cell = row * this.#columns + column;
    if (column < 0 || column >= this.#columns || row < 0 || row >= this.#rows || this.#taken[cell]) return false;
    this.#taken[cell] = 1;
    return true;
  }

  /** Fills the squares that are taken, each run of them at once. */
  fill(ctx: CanvasRenderingContext2D): void {
    const size = this.#size;
    for (let row = 0; row < this.#rows; row++) {
      let run = 0;
      for (let column = 0; column <= this.#columns; column++) {
        if (column < this.#columns && this.#taken[row * this.#columns + column]) run++;
        else if (run) {
          ctx.fillRect(this.#x0 + (column - run) * size, this.#y0 + row * size, run * size, size);
          run = 0;
        }
      }
    }
  }
}
