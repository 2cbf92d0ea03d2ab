// The forces that both the start and the simulation follow. Lengths are in units of the t-distribution's width.
//
// Links attract and nodes repel through t-distributions, as in t-SNE and t-FDP. Attraction fades with distance, so the
// few links between two communities cannot pull them into each other. A weak long-range repulsion then spreads the
// communities evenly over the disc that gravity allows, and contact springs keep nodes from piling up.

import type { Topology } from '../../graph/graph.js';
import type { Components } from '../../graph/components.js';
import type { Level } from '../start/coarsen.js';
import { STRIDE, type Attraction, type Contact, type Repulsion } from './pair-forces.js';

/** The unit at the default link distance and node size, in graph units. */
export const UNIT = 30;

const NEAR_REPULSION = 0.1;
/** Of a whole component together. */
const FAR_REPULSION = 1.5;
/** Gravity balances the far repulsion where each node has about π times this area. */
const AREA_PER_NODE = 0.8;
/** Links pull through a second, wider t-distribution, which keeps meshes and chains from tearing. */
export const WIDE_ATTRACTION = { width: 6, strength: 5.4 };
const CONTACT: Contact = { softGap: 0.45, soft: 0.9, hardGap: 0.08, hard: 8 };
/** A link without weight still keeps its component together. */
const MIN_RELATIVE_WEIGHT = 1e-3;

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
  firmness: number;
  /** The strength of a plain spring along each link, which unfolds the coarsest level. */
  spring: number;
  /** The width of the wide attraction, which is less in the larger unit of a coarse level. */
  width: number;
}

export const FINAL: Phase = { exaggeration: 1, firmness: 1, spring: 0, width: WIDE_ATTRACTION.width };

export function repulsionIn(size: number, { exaggeration }: Phase): Repulsion {
  return { near: NEAR_REPULSION / exaggeration, far: FAR_REPULSION / size / exaggeration };
}

export function contactIn({ firmness }: Phase): Contact | undefined {
  return firmness ? { ...CONTACT, soft: CONTACT.soft * firmness, hard: CONTACT.hard * firmness ** 2 } : undefined;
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
  for (let i = 0; i < source.length; i++) {
    if (affinity[i]) affinity[i] *= 0.5 / strength[source[i]] + 0.5 / strength[target[i]];
  }
  return affinity;
}

export function attractionIn({ source, target, weight }: Level, { spring, width }: Phase): Attraction {
  return { source, target, weight, strength: WIDE_ATTRACTION.strength, width, spring };
}

/** Draws each component's nodes to its own centroid. Their masses must average 1. */
export function gravitate({ order, start }: Components, phase: Phase, bodies: Float32Array, sums: Float32Array): void {
  for (let c = 1; c < start.length; c++) {
    const size = start[c] - start[c - 1];
    const strength = FAR_REPULSION / (AREA_PER_NODE * size * phase.exaggeration);
    let x = 0;
    let y = 0;
    for (let i = start[c - 1]; i < start[c]; i++) {
      const at = STRIDE * order[i];
      x += bodies[at] * bodies[at + 2];
      y += bodies[at + 1] * bodies[at + 2];
    }
    x /= size;
    y /= size;
    for (let i = start[c - 1]; i < start[c]; i++) {
      const at = STRIDE * order[i];
      const pull = strength * bodies[at + 2];
      sums[at] += (x - bodies[at]) * pull;
      sums[at + 1] += (y - bodies[at + 1]) * pull;
      sums[at + 2] += pull;
    }
  }
}
