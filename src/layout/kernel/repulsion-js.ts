// Barnes–Hut repulsion, arranged for long, flat inner loops. The bodies are sorted in place into a quadtree with large
// leaves. Each leaf walks the tree once, to list the far cells and near bodies, and runs that list against its bodies.

import type { MovingBodies, Positions } from '../bodies.js';
import type { ChargeSettings, Kernel } from './kernel.js';

const LEAF_SIZE = 32;
const MAX_DEPTH = 48;

/** Cells are stored depth first: `next` is the one after this cell's descendants. */
interface Cell {
  x: number;
  y: number;
  charge: number;
  size2: number;
  first: number;
  end: number;
  next: number;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export class Quadtree {
  readonly cells: Cell[] = [];
  readonly order: Uint32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;

  constructor(
    bodies: Positions,
    readonly strength: Float32Array,
  ) {
    this.x = bodies.x.slice();
    this.y = bodies.y.slice();
    this.order = new Uint32Array(this.x.length).map((_, i) => i);
    this.#build(0, this.x.length, 0);
  }

  /** Writes [x, y, charge] for all that acts on `leaf`, and returns the list's length. */
  listSources(leaf: Cell, theta2: number, list: Float64Array): number {
    const { cells, x, y, strength, order } = this;
    let length = 0;
    for (let at = 0; at < cells.length;) {
      const cell = cells[at];
      const gapX = Math.max(leaf.x0 - cell.x, cell.x - leaf.x1, 0);
      const gapY = Math.max(leaf.y0 - cell.y, cell.y - leaf.y1, 0);
      if (cell.size2 <= theta2 * (gapX * gapX + gapY * gapY)) {
        list[length++] = cell.x;
        list[length++] = cell.y;
        list[length++] = cell.charge;
        at = cell.next;
      } else if (cell.next === ++at) {
        for (let i = cell.first; i < cell.end; i++) {
          list[length++] = x[i];
          list[length++] = y[i];
          list[length++] = strength[order[i]];
        }
      }
    }
    return length;
  }

  #build(first: number, end: number, depth: number): void {
    if (first === end) return;
    const { x, y } = this;
    let [x0, y0, x1, y1] = [x[first], y[first], x[first], y[first]];
    let [momentX, momentY, charge, weight] = [0, 0, 0, 0];
    for (let i = first; i < end; i++) {
      const strength = this.strength[this.order[i]];
      x0 = Math.min(x0, x[i]);
      y0 = Math.min(y0, y[i]);
      x1 = Math.max(x1, x[i]);
      y1 = Math.max(y1, y[i]);
      momentX += Math.abs(strength) * (x[i] - x[first]);
      momentY += Math.abs(strength) * (y[i] - y[first]);
      charge += strength;
      weight += Math.abs(strength);
    }
    const size = Math.max(x1 - x0, y1 - y0);
    const centre = { x: x[first] + momentX / (weight || 1), y: y[first] + momentY / (weight || 1) };
    const cell = { x: centre.x, y: centre.y, charge, size2: size * size, first, end, next: 0, x0, y0, x1, y1 };
    this.cells.push(cell);
    if (end - first > LEAF_SIZE && size > 0 && depth < MAX_DEPTH) {
      const south = this.#partition(first, end, y, y0 + size / 2);
      const northEast = this.#partition(first, south, x, x0 + size / 2);
      const southEast = this.#partition(south, end, x, x0 + size / 2);
      const edges = [first, northEast, south, southEast, end];
      for (let quadrant = 0; quadrant < 4; quadrant++) this.#build(edges[quadrant], edges[quadrant + 1], depth + 1);
    }
    cell.next = this.cells.length;
  }

  #partition(first: number, end: number, axis: Float64Array, middle: number): number {
    let split = first;
    for (let i = first; i < end; i++) {
      if (axis[i] >= middle) continue;
      swap(this.x, i, split);
      swap(this.y, i, split);
      swap(this.order, i, split++);
    }
    return split;
  }
}

function swap(column: Float64Array | Uint32Array, a: number, b: number): void {
  const value = column[a];
  column[a] = column[b];
  column[b] = value;
}

function repel(bodies: MovingBodies, settings: ChargeSettings, alpha: number): void {
  const tree = new Quadtree(bodies, settings.strength);
  const list = new Float64Array(3 * bodies.x.length);
  const near = settings.distanceMin ** 2;
  const far = settings.distanceMax ** 2;
  tree.cells.forEach((leaf, place) => {
    if (leaf.next !== place + 1) return;
    const length = tree.listSources(leaf, settings.theta ** 2, list);
    const isPile = leaf.size2 === 0 && leaf.end - leaf.first > 1;
    for (let body = leaf.first; body < leaf.end; body++) {
      const x = tree.x[body];
      const y = tree.y[body];
      let forceX = 0;
      let forceY = 0;
      let coincident = 0;
      for (let at = 0; at < length; at += 3) {
        const dx = list[at] - x;
        const dy = list[at + 1] - y;
        const distance2 = dx * dx + dy * dy;
        if (distance2 === 0) coincident++;
        else if (distance2 < far) {
          const scale = list[at + 2] / (distance2 < near ? Math.sqrt(near * distance2) : distance2);
          forceX += dx * scale;
          forceY += dy * scale;
        }
      }
      // Bodies on one spot have no direction between them, so each is pushed its own way.
      const index = tree.order[body];
      const nudge = isPile || coincident > 1 ? settings.strength[index] / 2 ** 31 : 0;
      bodies.vx[index] += alpha * (forceX + nudge * Math.imul(index + 1, 0xc13fa9a9));
      bodies.vy[index] += alpha * (forceY + nudge * Math.imul(index + 1, 0x91e10da5));
    }
  });
}

export const jsKernel: Kernel = { kind: 'js', repel };
