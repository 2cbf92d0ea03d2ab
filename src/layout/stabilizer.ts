import type { Graph } from '../graph/graph.js';
import type { Bodies, Positions } from './bodies.js';
import { carry, type Change, type Occasion, type Restraint } from './change.js';
import type { Rim } from './column-forces.js';
import type { PositionMemory, Return } from './memory.js';
import { looksLaidOut, mobilityAfter, rimOf } from './mobility.js';
import type { Mobility } from './simulation.js';

/** The share of the way back that the nodes cover in one frame. */
const RETURN_PACE = 0.25;
const RETURN_FRAMES = 16;
/** A graph whose count of nodes has changed by less than this share keeps its size. */
const STEADY = 0.1;

/** What a change is, once the nodes and links that only return are set aside. */
export interface Assessment extends Return {
  /** Of the links between nodes that stay, the share that is new. */
  relinked: number;
}

/**
 * Keeps the picture recognisable from one graph to the next, by three means: the residual cancels the forces that were
 * there before, mobility holds back far nodes, and the memory brings back an earlier picture when what left returns.
 */
export class Stabilizer {
  /** See `Physics`. */
  residual?: Float32Array;
  mobility?: Mobility;
  memory?: PositionMemory;
  /** The size of the graph when it first had about as many nodes as now. */
  #size?: { nodeCount: number; rim: Rim };
  #return?: { targets: Positions; framesLeft: number };

  /** Whether the nodes have yet to glide back to where they were. */
  get returning(): boolean {
    return !!this.#return;
  }

  /** Call before the new nodes are placed. With `provisional`, the positions so far were no picture. */
  assess(whole: Change, provisional: boolean, occasion: Occasion): Assessment {
    const recalled: Return = this.memory?.update(whole, provisional, occasion) ?? { change: whole, returned: false };
    const { change, returned, targets } = recalled;
    const { before, after, kept } = change;
    this.#return = targets && { targets, framesLeft: RETURN_FRAMES };
    const holds =
      this.residual && !returned && 2 * kept > before.nodeCount && 2 * change.lostLinks.length <= before.links.length;
    this.residual = holds ? carry(this.residual!, 2, change) : undefined;
    if (targets) this.mobility = undefined;
    this.mobility &&= { ...this.mobility, factors: carry(this.mobility.factors, 1, change) };

    const isNew = new Set(kept ? change.newNodes : []);
    const rewired = change.newLinks.filter((i) => !isNew.has(after.source[i]) && !isNew.has(after.target[i])).length;
    const relinked = rewired && rewired / (after.links.length - change.newLinks.length + rewired);
    return { ...recalled, relinked };
  }

  /**
   * Call once the new nodes are placed, for a graph that was at rest. A run that `coolsFast` ends long before the forces
   * cancel, and needs the residual. Any other does better without, as it then works off what earlier runs left undone.
   */
  restrain({ change, returned }: Assessment, coolsFast: boolean, ticks: number, restraint?: Restraint): void {
    const { newNodes, lostNodes, newLinks, lostLinks } = change;
    const shrinks = lostNodes.length > newNodes.length || (!newNodes.length && lostLinks.length > newLinks.length);
    if (!coolsFast) this.residual = undefined;
    this.mobility = mobilityAfter(change, !shrinks, this.mobility, ticks);
    this.mobility.rim = this.#rimFor(change, returned);
    restraint?.(this.mobility, change);
  }

  /** Holds all nodes still if their positions are a finished layout. Returns whether they are. */
  adopt(graph: Graph): boolean {
    this.mobility = looksLaidOut(graph) ? { factors: new Float32Array(graph.nodeCount), travel: 0 } : undefined;
    return !!this.mobility;
  }

  /** The nodes are about to move for some other reason than a change of the graph. */
  release(): void {
    this.mobility = this.#size = undefined;
  }

  /** Moves the free nodes one frame's way back, or with `atOnce` all of it. */
  stepBack({ x, y, fx, fy }: Bodies, atOnce: boolean): void {
    const { targets } = this.#return!;
    if (atOnce || !--this.#return!.framesLeft) this.#return = undefined;
    const left = this.#return ? 1 - RETURN_PACE : 0;
    for (let i = 0; i < x.length; i++) {
      if (Number.isNaN(targets.x[i] + targets.y[i])) continue;
      if (Number.isNaN(fx[i])) x[i] = targets.x[i] + (x[i] - targets.x[i]) * left;
      if (Number.isNaN(fy[i])) y[i] = targets.y[i] + (y[i] - targets.y[i]) * left;
    }
  }

  /** Forgets all but the positions of the `absent` nodes. */
  reset(...what: Parameters<PositionMemory['reset']>): void {
    this.residual = this.mobility = this.#return = this.#size = undefined;
    this.memory?.reset(...what);
  }

  /** Each run lets repulsion stretch the graph a little more, which a stream of changes would add up without end. */
  #rimFor({ before, after }: Change, returned: boolean): Rim | undefined {
    const size = (this.#size ??= { nodeCount: before.nodeCount, rim: rimOf(before) });
    if (!returned && Math.abs(after.nodeCount - size.nodeCount) <= STEADY * size.nodeCount) return size.rim;
    this.#size = undefined;
  }
}
