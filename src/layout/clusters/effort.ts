// How much work a level gets. A large one can afford few passes, so they are of another kind.

export interface Effort {
  /** Over the root of the number of nodes, this is the number of passes. */
  work: number;
  momentum: number;
  gain: number;
  /** Repulsion is the dearest force, and in a crowd the smoothest. One sum of it serves so many passes. */
  passesPerRepulsion: number;
  /** As it cools, a tick moves the nodes by only a part of their step. One step serves until so much of it is taken. */
  reusedSteps: number;
}

const USUAL: Effort = { work: 6000, momentum: 0.85, gain: 0.8, passesPerRepulsion: 1, reusedSteps: 0.6 };
/** In a dozen passes, much momentum only overshoots. */
const BRIEF: Effort = { work: 4000, momentum: 0.5, gain: 1.4, passesPerRepulsion: 3, reusedSteps: 0.9 };
const BRIEF_NODES = 30_000;
/** With fewer, the last passes leave nodes overlapping. */
const MIN_PASSES = 10;
const MAX_PASSES = 100;

export function effortFor(nodeCount: number): Effort {
  return nodeCount < BRIEF_NODES ? USUAL : BRIEF;
}

export function passesFor(nodeCount: number): number {
  return Math.ceil(Math.max(MIN_PASSES, Math.min(MAX_PASSES, effortFor(nodeCount).work / Math.sqrt(nodeCount))));
}
