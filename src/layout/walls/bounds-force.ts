import source from 'inline-source:./bounds-steps.ts';
import type { ForceType } from '../contract.js';
import create, { type BoundsParams } from './bounds-steps.js';

/** Keeps nodes inside bounds, and bounces them off walls. */
export const boundsForce: ForceType<BoundsParams> = { name: 'bounds', create, source };
