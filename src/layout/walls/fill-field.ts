import type { MovingBodies } from '../bodies.js';
import type { Region } from './region.js';

const CELLS = 24;
const SIDE = CELLS + 1;

/**
 * The attraction of a charge that is spread evenly over a region, sampled on a grid. Nodes that repel each other cancel
 * it by spreading just as evenly, so they fill any shape. In a disc, it is the way to the centre.
 */
export class FillField {
  readonly #x = new Float64Array(SIDE * SIDE);
  readonly #y = new Float64Array(SIDE * SIDE);

  constructor(private readonly region: Region) {
    const { x0, y0, x1, y1 } = region.box;
    const [width, height] = [(x1 - x0) / CELLS, (y1 - y0) / CELLS];
    for (let row = 0.5; row < CELLS; row++) {
      for (let column = 0.5; column < CELLS; column++) {
        if (!region.contains(x0 + column * width, y0 + row * height)) continue;
        for (let corner = 0; corner < SIDE * SIDE; corner++) {
          const dx = (column - (corner % SIDE)) * width;
          const dy = (row - Math.floor(corner / SIDE)) * height;
          const weight = (width * height) / (Math.PI * (dx * dx + dy * dy));
          this.#x[corner] += dx * weight;
          this.#y[corner] += dy * weight;
        }
      }
    }
  }

  apply({ x, y, vx, vy }: MovingBodies, strength: number): void {
    const { x0, y0, x1, y1 } = this.region.box;
    for (let i = 0; i < x.length; i++) {
      const [column, row] = [toCell(x[i], x0, x1), toCell(y[i], y0, y1)];
      vx[i] += strength * interpolate(this.#x, column, row);
      vy[i] += strength * interpolate(this.#y, column, row);
    }
  }
}

function toCell(value: number, low: number, high: number): number {
  return Math.max(0, Math.min(CELLS - 1e-9, (CELLS * (value - low)) / (high - low)));
}

function interpolate(grid: Float64Array, column: number, row: number): number {
  const at = Math.floor(row) * SIDE + Math.floor(column);
  const upper = grid[at] + (grid[at + 1] - grid[at]) * (column % 1);
  const lower = grid[at + SIDE] + (grid[at + SIDE + 1] - grid[at + SIDE]) * (column % 1);
  return upper + (lower - upper) * (row % 1);
}
