import type { Positions } from '../bodies.js';
import type { Components } from '../../graph/components.js';
import type { Level } from '../start/coarsen.js';
import { effortFor } from './effort.js';
import { attractionIn, contactIn, gravitate, repulsionIn, type Phase } from './model.js';
import { jsPairKernel } from './pair-forces-js.js';
import { createWasmPairKernel } from './pair-forces-wasm.js';
import { STRIDE, type PairKernel, type Repulsion } from './pair-forces.js';

/** The Barnes–Hut opening angle. At 1.5, the cells' edges show as seams in dense communities. */
const THETA = 1.1;

// Browsers allow few WebAssembly memories, and none ever shrinks. So there is one, which goes with its last user.
let shared: WeakRef<PairKernel> | undefined;

function sharedPairKernel(): PairKernel {
  const kernel = shared?.deref() ?? createWasmPairKernel() ?? jsPairKernel;
  shared = new WeakRef(kernel);
  return kernel;
}

function addTo(sums: Float32Array, more: Float32Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += more[i];
}

/** A graph with its sizes in graph units. */
export interface SizedLevel {
  level: Level;
  radius: Float32Array;
  unit: number;
}

/** What spreads each set of nodes, and what holds it together. */
export interface Confinement {
  /** Nodes repel only those of their own set. */
  sets: Components;
  repulsionIn(size: number, phase: Phase, set: number): Repulsion;
  /** Adds to the `sums`. */
  gravitate(positions: Positions, phase: Phase, bodies: Float32Array, sums: Float32Array): void;
  /** Corrects the positions after a move. */
  constrain?(positions: Positions): void;
}

/** Each component is drawn to its own centroid. */
export function freeComponents(sets: Components): Confinement {
  return { sets, repulsionIn, gravitate: (_, ...rest) => gravitate(sets, ...rest) };
}

/** Gives each node's step towards lower energy: its force divided by its stiffness (a Jacobi preconditioner). */
export class Descent {
  /** In graph units. */
  readonly step: Positions;
  readonly #bodies: Float32Array;
  readonly #kernel = sharedPairKernel();
  #repulsion?: Float32Array;
  #updates = 0;

  constructor(
    private readonly graph: SizedLevel,
    private readonly confinement: Confinement,
  ) {
    const { level, radius, unit } = graph;
    this.step = { x: new Float64Array(level.nodeCount), y: new Float64Array(level.nodeCount) };
    this.#bodies = new Float32Array(STRIDE * level.nodeCount);
    level.mass.forEach((mass, i) => {
      this.#bodies[STRIDE * i + 2] = mass;
      this.#bodies[STRIDE * i + 3] = (radius[i] ?? 0) / unit;
    });
  }

  /** Unless it must be `exact`, a large graph keeps its repulsion for several updates. */
  update(positions: Positions, phase: Phase, exact = false): void {
    const { confinement } = this;
    const kernel = this.#kernel;
    const bodies = this.#place(positions);
    const input = { bodies, components: confinement.sets, theta: THETA };
    const repulsionFor = (size: number, set: number): Repulsion => confinement.repulsionIn(size, phase, set);
    const { passesPerRepulsion } = effortFor(positions.x.length);
    const keeps = !exact && passesPerRepulsion > 1;
    if (keeps && this.#updates++ % passesPerRepulsion === 0) {
      (this.#repulsion ??= new Float32Array(bodies.length)).set(kernel.sum({ ...input, repulsionFor }));
    }
    const sums = kernel.sum({
      ...input,
      repulsionFor: keeps ? undefined : repulsionFor,
      contact: contactIn(phase),
      attraction: attractionIn(this.graph.level, phase),
    });
    if (keeps) addTo(sums, this.#repulsion!);
    confinement.gravitate(positions, phase, bodies, sums);
    this.#divide(sums);
  }

  /** Measures from one of the nodes, so that single precision also serves a graph far from the origin. */
  #place({ x, y }: Positions): Float32Array {
    const bodies = this.#bodies;
    const scale = 1 / this.graph.unit;
    for (let i = 0; i < x.length; i++) {
      // Nodes on one spot have no direction between them, so each is shifted a little, in its own way.
      bodies[STRIDE * i] = (x[i] - x[0]) * scale + Math.imul(i, 0xc13fa9a9) / 2 ** 41;
      bodies[STRIDE * i + 1] = (y[i] - y[0]) * scale + Math.imul(i, 0x91e10da5) / 2 ** 41;
    }
    return bodies;
  }

  #divide(sums: Float32Array): void {
    const { x, y } = this.step;
    const { unit } = this.graph;
    for (let i = 0; i < x.length; i++) {
      const scale = unit / sums[STRIDE * i + 2];
      x[i] = sums[STRIDE * i] * scale || 0;
      y[i] = sums[STRIDE * i + 1] * scale || 0;
    }
  }
}
