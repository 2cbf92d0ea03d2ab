// The energy that both the start and the live force descend.

import type { Topology } from '../../graph/graph.js';
import type { Positions } from '../../layout/bodies.js';
import type { Components } from '../../layout/components.js';
import type { Level } from '../../layout/start/coarsen.js';
import { jsPairKernel } from './pair-forces-js.js';
import { createWasmPairKernel } from './pair-forces-wasm.js';
import { STRIDE, type Contact, type PairKernel, type Repulsion } from './pair-forces.js';

export const T = {
  unit: 30,
  near: 0.1,
  far: 1.5,
  lin: 0.0,
  con: 0.15,
  soft: 0.5,
  hard: 8,
  gap: 0.45,
  hgap: 0.08,
  theta: 1.1,
  mom: 0.85,
  gain: 0.8,
  floor: 0.02,
  cap: 1.5,
  ex: 1.5,
  it: 0.35,
  dens: 0.6,
  pw: 1,
  cp: 1,
  mw: 1,
  top: 200,
  cex: 1,
  cr: 0.45,
  hf: 0.3,
  exf: 0.4,
  geo: 0,
  live: 3,
  clin: 0.1,
  ga: 0.8,
  cit: 0.5,
  s: 6,
  sp: 0.35,
};

/** What the layout takes from the options and the styles. */
export interface ClusterParams {
  /** By node, in graph units. */
  radius: Float32Array;
  /** By link; only their ratios count. Without them, all links are equal. */
  weights?: Float32Array;
  /** The width of the t-distribution, in graph units. */
  unit: number;
}

/** How the start departs from the final forces. */
export interface Phase {
  /** Repulsion is divided by this, as in t-SNE's early exaggeration. */
  exaggeration: number;
  /** From 0, where nodes pass through each other, to 1. */
  contact: number;
  linear?: number;
  width?: number;
}

export const FINAL: Phase = { exaggeration: 1, contact: 1 };

/** A link without weight still keeps its component together. */
const MIN_RELATIVE_WEIGHT = 1e-3;

// Browsers allow few WebAssembly memories, and none ever shrinks. So there is one, which goes with its last user.
let shared: WeakRef<PairKernel> | undefined;

export function pairKernel(): PairKernel {
  const kernel = shared?.deref() ?? createWasmPairKernel() ?? jsPairKernel;
  shared = new WeakRef(kernel);
  return kernel;
}

/** Each node shares one unit of attraction among its links, so that hubs do not pull everything together. */
export function affinities({ nodeCount, source, target }: Topology, weights?: Float32Array): Float32Array {
  const mean = weights ? weights.reduce((total, weight) => total + Math.max(0, weight), 0) / weights.length : 0;
  const affinity = new Float32Array(source.length).fill(1);
  const strength = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    if (source[i] === target[i]) affinity[i] = 0;
    else if (mean) affinity[i] = Math.max(weights![i] / mean, MIN_RELATIVE_WEIGHT);
    strength[source[i]] += affinity[i];
    strength[target[i]] += affinity[i];
  }
  for (let i = 0; i < source.length; i++)
    affinity[i] &&=
      affinity[i] *
      (T.geo / Math.sqrt(strength[source[i]] * strength[target[i]]) +
        (1 - T.geo) * (0.5 / strength[source[i]] + 0.5 / strength[target[i]]));
  return affinity;
}

function attract(
  { source, target, weight }: Level,
  bodies: Float32Array,
  sums: Float32Array,
  con: number,
  lin: number,
  s2: number,
): void {
  for (let i = 0; i < source.length; i++) {
    const a = STRIDE * source[i];
    const b = STRIDE * target[i];
    const dx = bodies[b] - bodies[a];
    const dy = bodies[b + 1] - bodies[a + 1];
    const t = 1 / (1 + dx * dx + dy * dy);
    const pull = weight[i] * (t + con / (1 + (dx * dx + dy * dy) * s2) + lin);
    sums[a] += dx * pull;
    sums[a + 1] += dy * pull;
    sums[a + 2] += pull;
    sums[b] -= dx * pull;
    sums[b + 1] -= dy * pull;
    sums[b + 2] += pull;
  }
}

/** Draws a component's nodes to its centroid. `strength` falls with its size, so its area is in proportion to that. */
function gravitate(
  { order, start }: Components,
  c: number,
  bodies: Float32Array,
  sums: Float32Array,
  strength: number,
): void {
  const size = start[c + 1] - start[c];
  let x = 0;
  let y = 0;
  for (let i = start[c]; i < start[c + 1]; i++) {
    const at = STRIDE * order[i];
    x += (bodies[at] * bodies[at + 2]) / size;
    y += (bodies[at + 1] * bodies[at + 2]) / size;
  }
  for (let i = start[c]; i < start[c + 1]; i++) {
    const at = STRIDE * order[i];
    const pull = (strength * bodies[at + 2]) / size;
    sums[at] += (x - bodies[at]) * pull;
    sums[at + 1] += (y - bodies[at + 1]) * pull;
  }
}

/** Gives each node's step towards lower energy: its force divided by its stiffness. */
export class Descent {
  /** In graph units. */
  readonly step: Positions;
  readonly #bodies: Float32Array;
  readonly #kernel = pairKernel();

  constructor(
    private readonly level: Level,
    private readonly components: Components,
    radius: Float32Array,
    private readonly unit: number,
  ) {
    this.step = { x: new Float64Array(level.nodeCount), y: new Float64Array(level.nodeCount) };
    this.#bodies = new Float32Array(STRIDE * level.nodeCount);
    radius.forEach((own, i) => {
      this.#bodies[STRIDE * i + 2] = level.mass[i];
      this.#bodies[STRIDE * i + 3] = own / unit;
    });
  }

  update(positions: Positions, { exaggeration, contact: firmness, linear = 0, width = T.s }: Phase): void {
    const { components } = this;
    const bodies = this.#place(positions);
    const repulsionFor = (size: number): Repulsion => ({
      near: T.near / exaggeration,
      far: T.far / size / exaggeration,
    });
    const contact: Contact | undefined = firmness
      ? { softGap: T.gap, soft: T.soft * firmness, hardGap: T.hgap, hard: T.hard * firmness ** 2 }
      : undefined;
    const sums = this.#kernel.sum({ bodies, components, repulsionFor, contact, theta: T.theta });
    attract(this.level, bodies, sums, T.con * (T.s / width) ** T.cp, linear, 1 / width ** 2);
    for (let c = 1; c < components.start.length; c++)
      gravitate(components, c - 1, bodies, sums, T.far / T.ga / exaggeration);
    this.#divide(sums);
  }

  /** Measures from one of the nodes, so that single precision also serves a graph far from the origin. */
  #place({ x, y }: Positions): Float32Array {
    const bodies = this.#bodies;
    const scale = 1 / this.unit;
    for (let i = 0; i < x.length; i++) {
      // Nodes on one spot have no direction between them, so each is shifted a little, in its own way.
      bodies[STRIDE * i] = (x[i] - x[0]) * scale + Math.imul(i, 0xc13fa9a9) * 2 ** -41;
      bodies[STRIDE * i + 1] = (y[i] - y[0]) * scale + Math.imul(i, 0x91e10da5) * 2 ** -41;
    }
    return bodies;
  }

  #divide(sums: Float32Array): void {
    const { x, y } = this.step;
    const { unit } = this;
    for (let i = 0; i < x.length; i++) {
      const scale = unit / sums[STRIDE * i + 2];
      x[i] = sums[STRIDE * i] * scale || 0;
      y[i] = sums[STRIDE * i + 1] * scale || 0;
    }
  }
}
