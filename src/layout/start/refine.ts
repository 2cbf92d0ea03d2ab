import { sum } from '../../graph/statistics.js';
import type { Positions } from '../bodies.js';
import type { ChargeSettings, Kernel } from '../kernel/kernel.js';
import type { Level } from './coarsen.js';

const MOMENTUM = 0.7;
const GAIN = 0.6;
/** In node radii. */
const REACH = 40;

/**
 * Improves a drawing by Fruchterman and Reingold's forces, with masses. Repulsion reaches only some nodes far, since the
 * coarser levels have settled the larger distances; at full range it would squeeze the rims of meshes and twigs of trees.
 */
export class Refiner {
  readonly #push: Positions;
  readonly #pull: Positions;
  readonly #step: Positions;
  readonly #stiffness: Float64Array;
  readonly #repulsion: ChargeSettings;

  constructor(
    private readonly level: Level,
    private readonly positions: Positions,
    private readonly kernel: Kernel,
  ) {
    const { nodeCount, mass } = level;
    const column = (): Float64Array => new Float64Array(nodeCount);
    [this.#push, this.#pull, this.#step] = [0, 1, 2].map(() => ({ x: column(), y: column() }));
    this.#stiffness = column();
    const distanceMax = REACH * Math.sqrt(sum(mass) / nodeCount);
    this.#repulsion = { strength: mass, theta: 1.1, distanceMin: 0.1, distanceMax };
  }

  /** No node moves by more than `temperature` times its radius. */
  pass(temperature: number): void {
    this.kernel.repel({ ...this.positions, vx: this.#push.x.fill(0), vy: this.#push.y.fill(0) }, this.#repulsion, -1);
    // The links get the strength at which they balance the repulsion overall, so the drawing keeps its size.
    this.#move(this.#outwardVirial() / this.#pullLinks(), temperature);
  }

  #outwardVirial(): number {
    const { x, y } = this.positions;
    const { mass } = this.level;
    const push = this.#push;
    let virial = 0;
    for (let i = 0; i < x.length; i++) virial += mass[i] * (x[i] * push.x[i] + y[i] * push.y[i]);
    return virial;
  }

  /** Returns their virial. */
  #pullLinks(): number {
    const { x, y } = this.positions;
    const { source, target, weight } = this.level;
    const [pullX, pullY, stiffness] = [this.#pull.x.fill(0), this.#pull.y.fill(0), this.#stiffness.fill(0)];
    let virial = 0;
    for (let i = 0; i < source.length; i++) {
      const a = source[i];
      const b = target[i];
      const dx = x[b] - x[a];
      const dy = y[b] - y[a];
      const tension = weight[i] * Math.sqrt(dx * dx + dy * dy);
      virial += tension * (dx * dx + dy * dy);
      pullX[a] += dx * tension;
      pullY[a] += dy * tension;
      pullX[b] -= dx * tension;
      pullY[b] -= dy * tension;
      stiffness[a] += tension;
      stiffness[b] += tension;
    }
    return virial;
  }

  #move(linkStrength: number, temperature: number): void {
    const { x, y } = this.positions;
    const { mass } = this.level;
    const [push, pull, step, stiffness] = [this.#push, this.#pull, this.#step, this.#stiffness];
    for (let i = 0; i < x.length; i++) {
      const weight = mass[i] / linkStrength;
      const dx = MOMENTUM * step.x[i] + (GAIN * (weight * push.x[i] + pull.x[i])) / stiffness[i];
      const dy = MOMENTUM * step.y[i] + (GAIN * (weight * push.y[i] + pull.y[i])) / stiffness[i];
      const allowed = Math.min(1, temperature * Math.sqrt(mass[i] / (dx * dx + dy * dy)));
      x[i] += step.x[i] = dx * allowed || 0;
      y[i] += step.y[i] = dy * allowed || 0;
    }
  }
}
