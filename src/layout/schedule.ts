import type { ForceState } from './contract.js';
import { log } from '../graph/portable-math.js';

/** How the simulation cools, and when it stops. */
export interface Schedule {
  alphaMin: number;
  alphaDecay: number;
  /** Above 0 while a node is dragged. The simulation does not stop then. */
  alphaTarget: number;
  velocityDecay: number;
  maxTicks: number;
  /** Whether the engine may cool faster than `alphaDecay` and stop before `alphaMin`, because the user set neither. */
  adaptive: boolean;
}

/** How far a run has come. */
export interface AlphaState {
  alpha: number;
  /** Since the last start, without the warm-up. */
  ticks: number;
  /** The warm-up ticks that are left. */
  warmup: number;
  /** The last tick moved no node by a visible amount. */
  still: boolean;
  /** While nodes collide, how many more passes may part them once the run has cooled. */
  separations: number;
  /** The logarithm of the factor by which the graph has yet to be enlarged. */
  growth: number;
  /** By the name of a plug-in's force. A new run keeps it. */
  forceStates?: Record<string, ForceState>;
}

export const D3_SCHEDULE: Schedule = {
  alphaMin: 0.001,
  alphaDecay: 0.0228,
  alphaTarget: 0,
  velocityDecay: 0.4,
  maxTicks: Infinity,
  adaptive: false,
};

/** For a large graph that begins from a good shape: an eighth of d3's ticks. */
export const FAST_COOLING = { alphaDecay: 0.09, alphaMin: 0.008 };

/** For a huge network, whose start has been smoothed: a twentieth of d3's ticks. */
export const FASTEST_COOLING = { alphaDecay: 0.22, alphaMin: 0.008 };

const MAX_TICKS_PER_FRAME = 8;

export function createAlphaState(alpha: number, warmup = 0, growth = 0): AlphaState {
  return { alpha, ticks: 0, warmup, still: false, separations: 0, growth };
}

export function isCool({ alpha, still }: AlphaState, schedule: Schedule): boolean {
  return !schedule.alphaTarget && (still || alpha < schedule.alphaMin);
}

export function isDone(alphaState: AlphaState, schedule: Schedule): boolean {
  return isCool(alphaState, schedule)
    ? !alphaState.separations
    : alphaState.warmup <= 0 && alphaState.ticks >= schedule.maxTicks;
}

/** A small graph unfolds at a pace that the eye can follow, and hurries through the slow end. */
export function watchableTicksPerFrame({ alpha }: AlphaState, { alphaDecay }: Schedule): number {
  const alphaPerFrame = alphaDecay === FAST_COOLING.alphaDecay ? 0.05 : 0.5;
  return Math.min(Math.ceil(alphaPerFrame / alpha), MAX_TICKS_PER_FRAME);
}

/** At most; Infinity for a run that only the clock can end. */
export function ticksLeft({ alpha, ticks, warmup }: AlphaState, schedule: Schedule): number {
  const untilCool = log(alpha / schedule.alphaMin) / Math.abs(log(1 - schedule.alphaDecay));
  return Math.max(0, Math.min(untilCool || 0, warmup + schedule.maxTicks - ticks));
}
